// The user's work, the server's reading of it, and the one way in which both change.

/** @import {Corrections, Item, Reading, Work} from "./types.js" */
import * as api from "./api.js";
import { notify } from "./elements.js";
import { readingFields } from "./request.js";
import { loadWork, saveWork } from "./storage.js";
import { WORK_VERSION } from "./types.js";

const MOST_UNDONE = 100;

/** @returns {Corrections} */
export function noCorrections() {
  return { answers: [], edits: {}, quantities: [] };
}

/** @returns {Work} */
export function emptyWork() {
  const containers = [{ kind: "40hc", figures: {} }];
  const equipment = { usesOwn: false, containers, pallet: null, rules: {}, seconds: 10 };
  return {
    version: WORK_VERSION,
    step: "start",
    source: null,
    corrections: noCorrections(),
    equipment,
    plan: null,
    job: null,
  };
}

function warnOfStorage() {
  notify("This browser does not keep your work, so a reload will lose it.");
  return undefined;
}

/** @type {Work} */
export const work = (await loadWork().catch(warnOfStorage)) ?? emptyWork();

/** What the server last made of the work. @type {Reading | null} */
export let reading = null;
/** What that reading was of, or what the one under way is of. */
let asked = { source: /** @type {Work["source"]} */ (null), fields: "" };
/** @type {Promise<void>} */
let pending = Promise.resolve();
/** Earlier corrections, the latest last. @type {Corrections[]} */
export const earlier = [];

const changes = new EventTarget();

/** @param {() => void} draw */
export function onChange(draw) {
  changes.addEventListener("change", draw);
}

/** Call it after any change to the work. */
export function changed() {
  saveWork(work).catch(warnOfStorage);
  if (asked.source !== work.source) {
    reading = null;
    earlier.length = 0;
  }
  // One at a time, so that quick typing cannot fill the server's queue.
  pending = pending.then(readAgain);
  // A field reports its change before the focus has reached the next one.
  setTimeout(() => changes.dispatchEvent(new Event("change")));
}

async function readAgain() {
  const [{ source }, fields] = [work, readingFields(work)];
  if (asked.source === source && asked.fields === JSON.stringify(fields)) return;
  asked = { source, fields: JSON.stringify(fields) };
  if (!source) return;
  const next = await api.read(source, fields).catch((error) => {
    asked.fields = "";
    return {
      refusal: String(error.message),
      questions: [],
      warnings: [],
      remarks: [],
      item_rules: [],
      tables: [],
      sheets: reading?.sheets ?? [],
    };
  });
  if (work.source === source) take(next);
  changes.dispatchEvent(new Event("change"));
}

/** @param {Reading} next */
function take(next) {
  // A refusal of the equipment says nothing about the table.
  if (!next.problem && next.questions.length === 0 && next.tables.length === 0)
    next.tables = reading?.tables ?? [];
  // They come of the reader's guesses at the answers, which the user may not share.
  if (next.questions.length > 0) next.warnings = [];
  reading = next;
  if (!next.problem) return;
  const listed = new Map(next.problem.items.map((item) => [item.id, item.quantity]));
  const { corrections } = work;
  // A correction of the list itself holds over an earlier change of its quantity.
  corrections.quantities = corrections.quantities.filter((one) => listed.get(one.id) === one.listed);
}

/** The reading of the work as it is now. */
export async function currentReading() {
  pending = pending.then(readAgain);
  await pending;
  return reading;
}

/** Makes a change that can be undone. @param {(corrections: Corrections) => void} change */
export function correct(change) {
  earlier.push(structuredClone(work.corrections));
  earlier.splice(0, earlier.length - MOST_UNDONE);
  change(work.corrections);
  changed();
}

export function undo() {
  work.corrections = earlier.pop() ?? work.corrections;
  changed();
}

/** @param {Item} item */
export function boxesToLoad(item) {
  return work.corrections.quantities.find(({ id }) => id === item.id)?.wanted ?? item.quantity;
}

/** @param {Item} item @param {number} [wanted] By default, as many as the list has. */
export function setQuantity({ id, quantity: listed }, wanted = listed) {
  correct((corrections) => {
    corrections.quantities = corrections.quantities.filter((one) => one.id !== id);
    if (wanted !== listed) corrections.quantities.push({ id, listed, wanted });
  });
}
