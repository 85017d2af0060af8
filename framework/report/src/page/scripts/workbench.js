// All that speaks of one container or one pallet, and the ways from one to another.

/** @import {Caution, Cuboid, Load, LoadData, Pallet} from "./plan.js" */
import { byId, card, segments } from "./elements.js";
import { loadMeters } from "./figures.js";
import { Legend } from "./legend.js";
import { hasPallets, ownItems, palletAt, palletsIn, plan, stepOf, unpackLoad } from "./plan.js";
import { Replay } from "./replay.js";
import { axleCards, cargoTable, cautionList, spareCards, stepTable } from "./tables.js";
import { MOST_OUTLINES, VIEWS, Viewer } from "./viewer.js";
import { cargoText, commonNoun, containerText, loadTitle, sidesText } from "./words.js";

export const ROWS_AT_FIRST = 25;
const STEPS_AT_FIRST = 10;

/** @param {Load} load @returns {(Cuboid & {fill: string})[]} */
function changedBoxes(load) {
  const { states, corners } = load.data;
  const changed = Object.keys(states).map(Number).filter((box) => ["added", "moved"].includes(states[box]));
  return changed.slice(0, MOST_OUTLINES).map((box) => ({ at: corners[box], size: stepOf(load, box)?.size ?? [0, 0, 0], fill: "#0000" }));
}

export class Workbench {
  /** The containers, and then the different pallets. */
  loads = plan.loads.concat(plan.palletLoads);
  chooser = /** @type {HTMLSelectElement} */ (byId("container"));
  viewer = new Viewer(unpackLoad(this.loads[0]), (box) => this.open(palletAt(this.viewer.load, box)));
  legend = new Legend(this.viewer, (load) => this.show(load));
  replay = new Replay(this.viewer);
  /**
   * The pallet that is shown, among those built like it.
   * @type {Pallet | undefined}
   */
  pallet;

  /** @param {(index: number) => void} onShow Given the place of a load in the chooser. */
  constructor(onShow) {
    this.onShow = onShow;
    const { chooser, loads } = this;
    chooser.onchange = () => this.show(loads[chooser.selectedIndex]);
    byId("previous-container").onclick = () => this.show(loads[chooser.selectedIndex - 1]);
    byId("next-container").onclick = () => this.show(loads[chooser.selectedIndex + 1]);
    byId("back").onclick = () => this.goBack();
    byId("load").onkeydown = (event) => void (event.key === "Escape" && this.goBack());
    segments(byId("views"), Object.keys(VIEWS), (name) => this.viewer.look(VIEWS[name]));
    if (hasPallets) {
      const keys = "N and P go through the pallets, Enter opens one, and Escape goes back.";
      byId("stage").ariaLabel += ` ${keys}`;
    }
    this.refresh(0);
  }

  /** Lists the plan's loads anew, and shows one. @param {number} index */
  refresh(index) {
    const { chooser, loads } = this;
    loads.length = 0;
    for (const load of plan.loads.concat(plan.palletLoads)) loads.push(load);
    chooser.replaceChildren();
    for (const load of loads) chooser.add(new Option(loadTitle(load)));
    chooser.parentElement?.toggleAttribute("hidden", loads.length === 1);
    if (loads.length) this.show(loads[Math.min(index, Math.max(0, plan.loads.length - 1))]);
  }

  /** @param {Pallet | undefined} pallet */
  open(pallet) {
    if (pallet) this.show(pallet.load, pallet);
  }

  /** To the container that the pallet is in. */
  goBack() {
    const { pallet, viewer } = this;
    const number = pallet?.container;
    const data = plan.loads.find(({ numbers }) => numbers[0][0] === number);
    if (!data) return;
    this.show(data);
    viewer.stage.focus({ preventScroll: true });
    const step = viewer.load.steps.find(({ item }) => plan.items[item].pallet === pallet);
    // A change in the stage's size, which the browser reports after this frame, clears the mark.
    const mark = () => step && viewer.load.data === data && viewer.pointAt(step.start);
    requestAnimationFrame(() => setTimeout(mark));
  }

  reveal() {
    byId("load").scrollIntoView({ block: "start" });
  }

  /** @param {LoadData} data @param {Pallet} [pallet] */
  show(data, pallet = data.gross ? plan.items[ownItems + data.numbers[0][0] - 1].pallet : undefined) {
    const [load, index] = [unpackLoad(data), this.loads.indexOf(data)];
    const { deck, fromTop } = load.container;
    this.pallet = pallet;
    this.chooser.selectedIndex = index;
    byId("previous-container").toggleAttribute("disabled", index === 0);
    byId("next-container").toggleAttribute("disabled", index === this.loads.length - 1);
    Object.assign(byId("back"), {
      hidden: !pallet?.container,
      textContent: `Back to ${commonNoun()} ${pallet?.container}`,
    });
    byId("load-title").textContent = this.loads.length > 1 ? "" : loadTitle(data);
    byId("load-size").textContent = containerText(load);
    byId("views").lastElementChild?.replaceChildren(fromTop ? "End" : "Door");
    byId("pallet-hint").hidden = !palletsIn(data).length;
    byId("print-shown").textContent = `This ${load.container.noun}`;
    byId("cautions").replaceChildren(cautionList(data, (caution) => this.showCaution(caution)));
    byId("meters").replaceChildren(...loadMeters(load, false));
    const steps = stepTable(
      load,
      load.steps,
      STEPS_AT_FIRST,
      (step) => (this.replay.stopAt(step.end), this.reveal()),
    );
    const sides = deck ? "Positions are from the far corner of the 3D view" : sidesText(load.container);
    byId("load-tables").replaceChildren(
      ...axleCards(load, STEPS_AT_FIRST),
      card("Cargo", `${loadTitle(data)} · ${cargoText(data)}`, cargoTable(load, ROWS_AT_FIRST)),
      card("Loading steps", sides, steps),
      ...spareCards(load, (spaces) => {
        this.viewer.change({ outlines: spaces.map((space) => ({ ...space, fill: "#55c2a355" })) });
        this.reveal();
      }),
    );
    this.viewer.change({ load, tint: null, outlines: changedBoxes(load) });
    this.legend.reset();
    this.replay.stopAt(data.corners.length);
    this.onShow(index);
  }

  /** @param {Caution | null} caution */
  showCaution(caution) {
    const meant = new Uint8Array(this.replay.total);
    for (const [start, end] of caution?.boxes ?? []) meant.fill(1, start, end);
    this.replay.stopAt(meant.length);
    this.viewer.highlight(caution && ((box) => meant[box] !== 0), caution?.stop ?? 0);
  }
}
