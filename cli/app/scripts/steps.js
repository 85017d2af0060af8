// Which step is shown. Each has an address, so that the browser's Back button works.

import { byId, notify } from "./elements.js";
import { generation, onChange, onTyping, refresh, stepBack, work } from "./work.js";

const STEPS = ["start", "cargo", "equipment", "plan"];

/** @type {Map<string, (isNew: boolean) => void>} */
const drawings = new Map();
let shown = "";
let drawnGeneration = generation;

/** @param {string} step @param {(isNew: boolean) => void} draw It is called at every change while the step is shown, and told when to draw its forms anew. */
export function defineStep(step, draw) {
  drawings.set(step, draw);
}

/** @param {string} step */
function isOpen(step) {
  return step === "start" || (STEPS.includes(step) && work.source !== null);
}

/** @param {string} step */
export function goTo(step) {
  if (location.hash !== `#${step}`) history.pushState(null, "", `#${step}`);
  work.step = step;
  refresh();
}

function drawHistory() {
  byId("undo", HTMLButtonElement).disabled = work.undos.length === 0;
  byId("redo", HTMLButtonElement).disabled = work.redos.length === 0;
}

/** @param {"undos" | "redos"} list */
function travel(list) {
  const file = work.source?.file;
  notify("");
  stepBack(list);
  if (work.source?.file !== file) goTo(work.source ? "cargo" : "start");
}

function drawSteps() {
  drawHistory();
  const [isFirst, isEntered] = [shown === "", shown !== work.step];
  shown = work.step;
  for (const step of STEPS) {
    byId(`${step}-step`).hidden = step !== shown;
    const link = document.getElementById(`to-${step}`);
    if (isOpen(step)) link?.setAttribute("href", `#${step}`);
    else link?.removeAttribute("href");
    link?.setAttribute("aria-current", step === shown ? "step" : "false");
  }
  drawings.get(shown)?.(isEntered || drawnGeneration !== generation);
  drawnGeneration = generation;
  if (isEntered && !isFirst) byId(`${shown}-step`).querySelector("h1")?.focus();
}

export function startSteps() {
  const follow = () => {
    const step = [location.hash.slice(1), work.step].find(isOpen) ?? "start";
    history.replaceState(null, "", `#${step}`);
    goTo(step);
  };
  addEventListener("hashchange", () => {
    notify("");
    follow();
  });
  byId("undo").onclick = () => travel("undos");
  byId("redo").onclick = () => travel("redos");
  addEventListener("keydown", (event) => {
    // A field has the browser's own undo.
    const isInField = event.target instanceof HTMLElement && event.target.matches("input:not([type]), textarea, dialog *");
    const list = { z: event.shiftKey ? "redos" : "undos", y: "redos" }[event.key.toLowerCase()];
    if ((event.ctrlKey || event.metaKey) && !isInField && (list === "undos" || list === "redos")) travel(list);
  });
  onTyping(drawHistory);
  onChange(drawSteps);
  follow();
}
