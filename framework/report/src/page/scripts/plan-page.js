// The page as a whole, and its interface for a page that embeds it.

/** @import {LoadData} from "./plan.js" */
import { byId } from "./elements.js";
import { planTotals } from "./figures.js";
import { instruction, offerInstruction } from "./instruction.js";
import { hasPallets, palletsIn, plan } from "./plan.js";
import { planCards, warningCards } from "./tables.js";
import { commonNoun } from "./words.js";
import { ROWS_AT_FIRST, Workbench } from "./workbench.js";

/** @param {string} scope @param {LoadData | undefined} shown @returns {LoadData[]} */
function loadsToPrint(scope, shown) {
  if (scope === "containers") return plan.loads;
  if (scope === "pallets") return plan.palletLoads;
  if (scope !== "shown" || !shown) return plan.loads.concat(plan.palletLoads);
  const aboard = new Set(palletsIn(shown).map(({ load }) => load));
  return [shown, ...plan.palletLoads.filter((load) => aboard.has(load))];
}

/**
 * Its events are `show`, when another container or pallet is shown, and `use`, when the user first
 * turns or opens something.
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
    byId("totals").append(...planTotals(false));
    byId("warnings").append(...warningCards());
    byId("made-by").textContent = plan.madeBy && `Planned with ${plan.madeBy}`;
    const workbench = loads ? new Workbench((index) => ((this.shown = index), this.dispatchEvent(new Event("show")))) : undefined;
    this.workbench = workbench;
    byId("plan-tables").append(...planCards(ROWS_AT_FIRST, (load) => (workbench?.show(load), workbench?.reveal())));
    /** Opens the browser's print dialog on the loading instruction. */
    this.print = offerInstruction(() => this.loadsToPrint());
    byId("print").onclick = this.print;
    for (const type of ["pointerdown", "wheel", "keydown"]) {
      addEventListener(type, () => this.dispatchEvent(new Event("use")), { capture: true, passive: true });
    }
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
