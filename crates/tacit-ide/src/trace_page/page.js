"use strict";

/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const steps = all(".step");
const pieces = all("#source > span");
const panes = all("#state > figure");
let current = 0;

/**
 * Scrolls one box, and never the page around it, just enough to show `target`.
 * @param {HTMLElement} box
 * @param {Element | null | undefined} target
 */
function reveal(box, target) {
  if (!target) return;
  const [outer, inner] = [box.getBoundingClientRect(), target.getBoundingClientRect()];
  const margin = outer.height / 5;
  const [above, below] = [inner.top - outer.top - margin, inner.bottom - outer.bottom + margin];
  box.scrollTop += Math.min(above, Math.max(below, 0));
}

/** @param {number} index */
function show(index) {
  current = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[current];
  if (!step) return;
  const isLast = current === steps.length - 1;
  const [from, to] = [Number(step.dataset.from), Number(step.dataset.to)];
  const shown = (step.dataset.panes ?? "").split(" ");

  steps.forEach((other, i) => {
    other.classList.toggle("later", i > current);
    other.ariaCurrent = i === current ? "step" : null;
  });
  pieces.forEach((piece, i) => piece.classList.toggle("marked", from <= i && i < to));
  panes.forEach((pane, i) => (pane.hidden = !shown.includes(String(i))));
  const phase = step.closest("section")?.querySelector("h2") ?? [];
  byId("current").replaceChildren(...[phase, ...step.children].flat().map((part) => part.cloneNode(true)));
  document.body.classList.toggle("at-failure", step.classList.contains("failed"));
  document.body.classList.toggle("at-end", isLast);

  byId("counter").textContent = `${current + 1} / ${steps.length}`;
  byId("progress").setAttribute("value", String((current + 1) / steps.length));
  for (const id of ["first", "back"]) byId(id).ariaDisabled = String(current === 0);
  for (const id of ["next", "last"]) byId(id).ariaDisabled = String(isLast);
  reveal(byId("steps"), step);
  if (from < to) reveal(byId("source"), pieces[from]);
  reveal(byId("state"), document.querySelector("figure:not([hidden]) tr.changed"));
}

/** @param {1 | -1} direction */
function skipPhase(direction) {
  const starts = steps.flatMap((step, i) => (step.previousElementSibling ? [] : [i]));
  const target = direction > 0 ? starts.find((i) => i > current) : starts.findLast((i) => i < current);
  return target ?? direction * Infinity;
}

function switchTheme() {
  const scheme = getComputedStyle(document.body).colorScheme;
  const isDark = scheme === "dark" || (scheme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
  document.body.dataset.theme = isDark ? "light" : "dark";
}

/** @type {Record<string, () => number>} */
const buttons = { first: () => 0, back: () => current - 1, next: () => current + 1, last: () => Infinity };

/**
 * Where a key leads. A presenter's remote sends Page Up and Page Down.
 * @param {KeyboardEvent} event
 */
function destination({ key, shiftKey, target }) {
  const isSpace = key === " " && !(target instanceof HTMLButtonElement);
  if (["ArrowRight", "ArrowDown", "PageDown"].includes(key) || isSpace) return shiftKey ? skipPhase(1) : current + 1;
  if (["ArrowLeft", "ArrowUp", "PageUp"].includes(key)) return shiftKey ? skipPhase(-1) : current - 1;
  return { Home: 0, End: Infinity }[key];
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  if (event.key.toLowerCase() === "t") switchTheme();
  const index = destination(event);
  if (index === undefined) return;
  event.preventDefault();
  show(index);
});
for (const [id, index] of Object.entries(buttons)) {
  byId(id).addEventListener("click", () => {
    show(index());
  });
}
steps.forEach((step, index) => {
  step.addEventListener("click", () => {
    show(index);
  });
});
byId("theme").addEventListener("click", switchTheme);

// Without this class, as when scripts are off or the page is printed, all the steps show as one list.
document.body.classList.toggle("stepping", steps.length > 0);
show(0);
