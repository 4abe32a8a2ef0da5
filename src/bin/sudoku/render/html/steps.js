"use strict";
const movers = new Map();
// The address keeps the step of each solve, as in "#12,1,3", so that Reload and Back return to it.
const solves = [...document.querySelectorAll(".solve")];
const stepsInAddress = () => solves.map((_, at) => parseInt(location.hash.slice(1).split(",")[at]) || 1);
for (const [place, solve] of solves.entries()) {
  const find = (selector) => solve.querySelector(selector);
  const texts = [...solve.querySelectorAll("li"), find(".ending")];
  let current = 1;
  const show = (step) => {
    current = Math.max(1, Math.min(step, texts.length));
    texts.forEach((text, index) => text.classList.toggle("shown", index + 1 === current));
    for (const part of solve.querySelectorAll("[data-first]")) {
      part.classList.toggle("shown", +part.dataset.first <= current && current <= +part.dataset.last);
    }
    find("output").textContent = current < texts.length ? `Step ${current} of ${texts.length - 1}` : "Done";
    find(".text").scrollTop = 0;
    find("input").value = current;
    find(".back").disabled = current === 1;
    find(".next").disabled = current === texts.length;
  };
  const go = (step) => {
    show(step);
    const steps = stepsInAddress();
    steps[place] = current;
    // A step is no page of its own in the history. Some browsers refuse this if it comes too often.
    try {
      history.replaceState(null, "", `#${steps.join(",")}`);
    } catch {}
  };
  const move = (steps) => go(current + steps);
  addEventListener("hashchange", () => show(stepsInAddress()[place]));
  find(".back").addEventListener("click", () => move(-1));
  find(".next").addEventListener("click", () => move(1));
  find("input").addEventListener("input", (event) => go(+event.target.value));
  movers.set(solve, move);
  find("nav").hidden = false;
  solve.classList.add("live");
  show(stepsInAddress()[place]);
}
const heightInView = (solve) => {
  const { top, bottom } = solve.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0);
};
// The arrow keys move the solve of which most is in view.
document.addEventListener("keydown", (event) => {
  const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (steps && solves.length && !(event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    movers.get(solves.reduce((best, solve) => (heightInView(solve) > heightInView(best) ? solve : best)))(steps);
  }
});
