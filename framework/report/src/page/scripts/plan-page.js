// The page as a whole, and its interface for a page that embeds it.

/** @import {Colour} from "./colours.js" */
/** @import {Cuboid, LoadData, Plan} from "./plan.js" */
/** @import {Tint} from "./scene.js" */
import { byId } from "./elements.js";
import { planTotals } from "./figures.js";
import { instruction, offerInstruction } from "./instruction.js";
import { hasPallets, ownItems, palletsIn, plan, replaceLoads, stepOf } from "./plan.js";
import { PALE_COLOUR } from "./scene.js";
import { planCards, warningCards } from "./tables.js";
import { MOST_OUTLINES } from "./viewer.js";
import { commonNoun } from "./words.js";
import { ROWS_AT_FIRST, Workbench } from "./workbench.js";

const FAULT_COLOUR = [226, 44, 36];
/** @type {Record<string, Colour | undefined>} */
const FIXED_COLOURS = { pinned: [92, 106, 124], aboard: [150, 160, 172] };

/** @param {string} scope @param {LoadData | undefined} shown @returns {LoadData[]} */
function loadsToPrint(scope, shown) {
  if (scope === "containers") return plan.loads;
  if (scope === "pallets") return plan.palletLoads;
  if (scope !== "shown" || !shown) return plan.loads.concat(plan.palletLoads);
  const aboard = new Set(palletsIn(shown).map(({ load }) => load));
  return [shown, ...plan.palletLoads.filter((load) => aboard.has(load))];
}

/**
 * Its events are `show`, when another container or pallet is shown, and `use`, when the user
 * turns or opens something. An editor also listens to `viewer`, and draws through `replace` and `mark`.
 */
export class PlanPage extends EventTarget {
  scope = /** @type {HTMLSelectElement} */ (byId("print-scope"));
  /** The place of what is shown among the containers and then the pallets. */
  shown = 0;

  constructor() {
    super();
    const { scope } = this;
    const loads = plan.loads.length + plan.palletLoads.length;
    scope.hidden = loads < 2;
    scope.options[0].text = hasPallets ? "Everything" : `All ${commonNoun()}s`;
    if (hasPallets) {
      if (plan.loads.length) scope.add(new Option(`All ${commonNoun()}s`, "containers"), 1);
      scope.add(new Option("All pallets", "pallets"), scope.length - 1);
    }
    if (plan.name) document.title = `Loading plan ${plan.name}`;
    byId("screen").hidden = false;
    byId("load").hidden = loads === 0;
    byId("warnings").append(...warningCards());
    const workbench = loads ? new Workbench((index) => ((this.shown = index), this.dispatchEvent(new Event("show")))) : undefined;
    this.workbench = workbench;
    this.viewer = workbench?.viewer;
    this.drawPlan();
    /** Opens the browser's print dialog on the loading instruction. */
    this.print = offerInstruction(() => this.loadsToPrint());
    byId("print").onclick = this.print;
    for (const type of ["pointerdown", "wheel", "keydown"]) {
      addEventListener(type, () => this.dispatchEvent(new Event("use")), { capture: true, passive: true });
    }
  }

  drawPlan() {
    const { workbench } = this;
    byId("totals").replaceChildren(...planTotals(false));
    byId("made-by").textContent = plan.madeBy && `Planned with ${plan.madeBy}`;
    byId("plan-tables").replaceChildren(...planCards(ROWS_AT_FIRST, (load) => (workbench?.show(load), workbench?.reveal())));
  }

  /** Shows other loads of the same cargo, with one entry for each container. @param {Plan} data */
  replace(data) {
    const number = plan.loads[this.shown]?.numbers[0][0] ?? 1;
    replaceLoads(data);
    document.body.classList.add("editing");
    byId("load").hidden = plan.loads.length === 0;
    this.workbench?.refresh(number - 1);
    this.drawPlan();
  }

  /**
   * Marks boxes of the container that is shown, by their places in the loading order.
   * @param {{selected: Set<number>, faulty: Set<number>, preview: Cuboid[]}} marks `preview` is where the selected ones would go.
   */
  mark({ selected, faulty, preview }) {
    const load = this.viewer?.load;
    if (!load) return;
    const cuboid = (/** @type {number} */ box) => ({ at: load.data.corners[box], size: stepOf(load, box)?.size ?? [0, 0, 0] });
    const outlines = (/** @type {Cuboid[]} */ all, /** @type {string} */ fill) => all.map((one) => ({ ...one, fill }));
    const some = (/** @type {Set<number>} */ boxes) => [...boxes].slice(0, MOST_OUTLINES).map(cuboid);
    /** @type {Tint} */
    const tint = (box) => (faulty.has(box) ? FAULT_COLOUR : preview.length && selected.has(box) ? PALE_COLOUR : FIXED_COLOURS[load.data.states[box]]);
    this.viewer?.change({ tint, outlines: [...outlines(preview.length ? preview : some(selected), "#1f6fd655"), ...outlines(some(faulty), "#d92d2033")] });
  }

  /** The places of the boxes that were loaded in one step with this one. @param {number} box @returns {number[]} */
  blockOf(box) {
    const blocks = (this.viewer && stepOf(this.viewer.load, box)?.blocks) ?? [];
    const { start = box, end = box + 1 } = blocks.find((block) => block.start <= box && box < block.end) ?? {};
    return Array.from({ length: end - start }, (_, index) => start + index);
  }

  /** For each of the order's items that has room left, its index and how many more would go in. @returns {Map<number, number>} */
  spareBoxes() {
    const all = new Map();
    for (const { spare, copies } of plan.loads) {
      for (const [item, boxes] of spare?.more ?? []) if (item < ownItems) all.set(item, (all.get(item) ?? 0) + boxes * copies);
    }
    return all;
  }

  /** @param {number} index As `shown` counts. One that the plan lacks changes nothing. */
  show(index) {
    const load = this.workbench?.loads[index];
    if (load && index !== this.shown) this.workbench?.show(load);
  }

  /** Drops the title and the Print button, for a page that has its own. */
  embed() {
    document.body.classList.add("embedded");
  }

  /** The loading instruction, for another document to print. @returns {{parts: HTMLElement[], style: string}} */
  instruction() {
    return { parts: instruction(this.loadsToPrint()), style: document.querySelector("style")?.textContent ?? "" };
  }

  /** @returns {LoadData[]} */
  loadsToPrint() {
    return loadsToPrint(this.scope.value, this.workbench?.viewer.load.data);
  }
}
