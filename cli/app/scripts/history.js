// Undo and redo. A step holds the earlier value of each part of the work that a change touched.

/** @import {Step, Work} from "./types.js" */

const MOST_STEPS = 200;
/** The parts besides the cells, whose names are places such as `1!B7`. */
const OF_WORK = /** @type {const} */ (["source", "equipment", "plans", "shown"]);
const OF_CORRECTIONS = /** @type {const} */ (["answers", "quantities", "extras"]);

/** Each part as text. @param {Work} work @returns {Step} */
function partsOf(work) {
  const { corrections } = work;
  return {
    ...corrections.edits,
    ...Object.fromEntries(OF_WORK.map((key) => [key, JSON.stringify(work[key] ?? null)])),
    ...Object.fromEntries(OF_CORRECTIONS.map((key) => [key, JSON.stringify(corrections[key] ?? [])])),
  };
}

export class History {
  /** The field that the last step was typed in, while that goes on. @type {unknown} */
  typing;

  /** @param {Work} work */
  constructor(work) {
    this.work = work;
    this.parts = partsOf(work);
  }

  /** What would take the work back to where it was at the last call. @returns {Step} */
  advance() {
    const [old, now] = [this.parts, partsOf(this.work)];
    this.parts = now;
    const keys = Object.keys({ ...old, ...now }).filter((key) => old[key] !== now[key]);
    return Object.fromEntries(keys.map((key) => [key, old[key] ?? null]));
  }

  /** Records what has changed, and says whether anything has. @param {unknown} [field] All typing in it is one step. */
  record(field) {
    const [{ undos }, step] = [this.work, this.advance()];
    const isChanged = Object.keys(step).length > 0;
    if (isChanged) {
      const merged = Object.entries({ ...step, ...(field && field === this.typing ? undos.pop() : {}) });
      const lasting = merged.filter(([key, text]) => text !== (this.parts[key] ?? null));
      if (lasting.length > 0) undos.push(Object.fromEntries(lasting));
      else field = undefined;
      undos.splice(0, undos.length - MOST_STEPS);
      this.work.redos = [];
    }
    if (isChanged || !field) this.typing = field;
    return isChanged;
  }

  /** Takes the last step of one list, and puts its reverse on the other. @param {Step[]} from @param {Step[]} to */
  move(from, to) {
    const [{ work }, step] = [this, from.pop()];
    if (!step) return;
    for (const [key, text] of Object.entries(step)) {
      if (OF_WORK.some((own) => own === key)) Object.assign(work, { [key]: JSON.parse(text ?? "null") });
      else if (OF_CORRECTIONS.some((own) => own === key)) Object.assign(work.corrections, { [key]: JSON.parse(text ?? "[]") });
      else if (text === null) delete work.corrections.edits[key];
      else work.corrections.edits[key] = text;
    }
    to.push(this.advance());
    this.typing = undefined;
  }
}
