// The user's work, the server's reading of it, and the one way in which both change.

/** @import {Corrections, Equipment, Problem, Reading, Work} from "./types.js" */
import * as api from "./api.js";
import { notify } from "./elements.js";
import { History } from "./history.js";
import { readingFields } from "./request.js";
import { fileOf, loadWork, saveWork } from "./storage.js";
import { WORK_VERSION } from "./types.js";

/** @returns {Corrections} */
export function noCorrections() {
  return { answers: [], edits: {}, quantities: [] };
}

/** @returns {Equipment} */
export function usualEquipment() {
  return { usesOwn: false, containers: [{ kind: "40hc", figures: {} }], pallet: null, rules: {}, seconds: 10 };
}

/** @returns {Work} */
export function emptyWork() {
  const parts = { source: null, corrections: noCorrections(), equipment: usualEquipment(), plans: [], shown: 0 };
  return { version: WORK_VERSION, changedAt: 0, step: "start", ...parts, job: null, undos: [], redos: [] };
}

function warnOfStorage() {
  notify("This browser does not keep your work, so a reload will lose it.");
  return undefined;
}

/** @type {Work} */
export const work = (await loadWork().catch(warnOfStorage)) ?? emptyWork();
const history = new History(work);

/** What the server last made of the work. @type {Reading | null} */
export let reading = null;
/** The last problem that it made of this file, which outlasts a refused rule. @type {Problem | undefined} */
export let knownProblem;
/** Counts the times that the work's objects were replaced, so that forms know to draw themselves anew. */
export let generation = 0;
/** What the reading was of, or what the one under way is of. */
let asked = { file: "", fields: "" };
/** @type {Promise<void>} */
let pending = Promise.resolve();

const changes = new EventTarget();

/** @param {() => void} draw */
export function onChange(draw) {
  changes.addEventListener("change", draw);
}

/** Call it after any change that the user makes. The change can then be undone. */
export function changed() {
  if (history.record()) work.changedAt = Date.now();
  refresh();
}

/** The same for each key that is typed in a field. The list is read again once the field is left. @param {unknown} field */
export function typed(field) {
  if (history.record(field)) work.changedAt = Date.now();
  saveWork(work).catch(warnOfStorage);
  changes.dispatchEvent(new Event("typing"));
}

/** @param {() => void} draw */
export function onTyping(draw) {
  changes.addEventListener("typing", draw);
}

/** Call it after a change that is not the user's, such as a better plan. */
export function refresh() {
  history.advance();
  saveWork(work).catch(warnOfStorage);
  if (asked.file !== work.source?.file) [reading, knownProblem] = [null, undefined];
  // One at a time, so that quick typing cannot fill the server's queue.
  pending = pending.then(readAgain);
  // A field reports its change before the focus has reached the next one.
  setTimeout(() => changes.dispatchEvent(new Event("change")));
}

/** Puts other parts in place of the work's own, as one step. @param {Partial<Work>} parts */
export function replace(parts) {
  Object.assign(work, parts);
  generation++;
  changed();
}

/** @param {"undos" | "redos"} list */
export function stepBack(list) {
  history.move(work[list], list === "undos" ? work.redos : work.undos);
  work.changedAt = Date.now();
  generation++;
  refresh();
}

/** The file as the API takes it. @param {NonNullable<Work["source"]>} source */
export async function uploadOf({ name, file }) {
  return { name, content: await fileOf(file) };
}

async function readAgain() {
  const [{ source }, fields] = [work, readingFields(work)];
  if (asked.file === source?.file && asked.fields === JSON.stringify(fields)) return;
  asked = { file: source?.file ?? "", fields: JSON.stringify(fields) };
  if (!source) return;
  const next = await uploadOf(source)
    .then((upload) => api.read(upload, fields))
    .catch((error) => {
      asked.fields = "";
      const lists = { questions: [], warnings: [], remarks: [], item_rules: [], tables: [] };
      return { refusal: String(error.message), isUnanswered: true, ...lists, sheets: reading?.sheets ?? [] };
    });
  if (work.source?.file === source.file) take(next);
  changes.dispatchEvent(new Event("change"));
}

/** @param {Reading} next */
function take(next) {
  // A refusal of the equipment says nothing about the table.
  if (!next.problem && next.questions.length === 0 && next.tables.length === 0) next.tables = reading?.tables ?? [];
  // They come of the reader's guesses at the answers, which the user may not share.
  if (next.questions.length > 0) next.warnings = [];
  [reading, knownProblem] = [next, next.problem ?? knownProblem];
}

/** The reading of the work as it is now. */
export async function currentReading() {
  pending = pending.then(readAgain);
  await pending;
  return reading;
}

/** @param {(corrections: Corrections) => void} change */
export function correct(change) {
  change(work.corrections);
  changed();
}
