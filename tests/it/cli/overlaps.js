// Runs after a sheet whose grids each have two rules, and replaces it with a report. A rule shows if
// taking it away changes at least a third as many pixels as it has by itself.
const SIDE = 120;
const context = new OffscreenCanvas(SIDE, SIDE).getContext("2d", { willReadFrequently: true });

async function pixels(svg, hidden) {
  const copy = svg.cloneNode(true);
  hidden.forEach((rule) => copy.querySelectorAll(`[data-rule="${rule}"]`).forEach((mark) => mark.remove()));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await new Promise((resolve) => (image.onload = resolve));
  context.drawImage(image, 0, 0, SIDE, SIDE);
  return context.getImageData(0, 0, SIDE, SIDE).data;
}

function changed(before, after) {
  let count = 0;
  for (let at = 0; at < before.length; at++) count += Math.abs(before[at] - after[at]) > 12;
  return count;
}

(async () => {
  const [grids, faults] = [[...document.querySelectorAll("figure > svg")], []];
  // A grid whose rows and columns are labelled is drawn smaller.
  const bare = {};
  for (const [at, svg] of grids.entries()) {
    const neither = (bare[svg.getAttribute("viewBox")] ??= await pixels(svg, [1, 2]));
    const [both, first, second] = [await pixels(svg, []), await pixels(svg, [2]), await pixels(svg, [1])];
    const shares = [changed(both, second) / changed(first, neither), changed(both, first) / changed(second, neither)];
    if (!shares.every((share) => share >= 1 / 3)) faults.push(`${names[at]} (${shares.map((it) => it.toFixed(2))})`);
  }
  document.body.textContent = faults.length ? `hidden: ${faults.join("; ")}` : `all ${grids.length} pairs show both rules`;
})();
