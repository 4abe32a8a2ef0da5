// Runs just before the script of an explanation, uses the page as a person would, and then
// replaces it with a report.
const faults = [];
const expect = (holds, what) => holds || faults.push(what);
const isSeen = (element) => element.getBoundingClientRect().width > 0;
const seen = (selector) => [...document.querySelectorAll(selector)].filter(isSeen);
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const items = [...document.querySelectorAll("li")];

expect(items.length > 50 && items.every(isSeen), "without scripts every step is listed");
expect(seen("button, [data-first]").length === 0, "without scripts there is only the puzzle");

addEventListener("load", () => {
  const isAt = (index) => seen("li").length === 1 && isSeen(items[index]);
  expect(isAt(0) && seen("[data-first] text").length > 100, "it opens at step 1, with candidates");
  expect(document.querySelector(".back").disabled, "there is no step before the first");
  document.querySelector(".next").click();
  press("ArrowRight");
  expect(isAt(2), "a button and a key each go one step on");
  expect(location.hash === "#3", "the address has the step");
  document.querySelector(".back").click();
  expect(isAt(1), "a button goes back");
  press("ArrowLeft");
  press("ArrowLeft");
  items.forEach((item, index) => {
    expect(isAt(index), `step ${index + 1} is shown in its turn`);
    expect(seen(".link").length > 0 === item.textContent.includes("then"), `step ${index + 1} has its links`);
    press("ArrowRight");
  });

  expect(document.querySelector(".next").disabled, "there is none after the last");
  document.body.style.width = "320px";
  document.querySelector(".solve").style.gridTemplateColumns = "1fr";
  expect(document.body.scrollWidth <= document.body.clientWidth, "it fits a phone");
  expect(performance.getEntriesByType("resource").length === 0, "it loads nothing");

  const place = (text) => 1000 * text.getAttribute("y") + +text.getAttribute("x");
  const digits = seen("text").filter((text) => /^\d$/.test(text.textContent));
  const grid = digits.sort((a, b) => place(a) - place(b)).map((text) => text.textContent).join("");
  document.body.textContent = faults.length ? `not so: ${faults.join("; ")}` : `all is well with ${grid}`;
});
