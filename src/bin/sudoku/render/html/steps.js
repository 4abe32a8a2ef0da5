"use strict";
// The arrow keys move the solve that was last touched.
let moveActive;
for (const solve of document.querySelectorAll(".solve")) {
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
    find("input").value = current;
  };
  const move = (steps) => show(current + steps);
  find(".back").addEventListener("click", () => move(-1));
  find(".next").addEventListener("click", () => move(1));
  find("input").addEventListener("input", (event) => show(+event.target.value));
  for (const type of ["pointerdown", "focusin"]) {
    solve.addEventListener(type, () => (moveActive = move));
  }
  moveActive ??= move;
  find("nav").hidden = find(".key").hidden = false;
  solve.classList.add("live");
  show(1);
}
document.addEventListener("keydown", (event) => {
  const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (steps && moveActive && !(event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    moveActive(steps);
  }
});
