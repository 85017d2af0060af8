// The legend, whose entries hide and show boxes, and the search for an item.

/** @import {Colour} from "./colours.js" */
/** @import {Item, LoadData} from "./plan.js" */
import { COLOURINGS, DECK_COLOUR, OBSTACLE_COLOUR } from "./colours.js";
import { appendSome, button, byId, element, segments, swatch } from "./elements.js";
import { countBoxes, ownItems, plan, sum, unpackLoad } from "./plan.js";
import { Viewer } from "./viewer.js";
import { boxesText, numberText, numbersText } from "./words.js";

const LEGEND_ENTRIES_AT_FIRST = 60;
const MOST_PLACES_LISTED = 12;

export class Legend {
  colouring = COLOURINGS.Item;
  /** @type {Set<number>} */
  hidden = new Set();
  /**
   * The keys that match the search, each with its boxes.
   * @type {[number, number][]}
   */
  entries = [];
  search = /** @type {HTMLInputElement} */ (byId("find"));

  /** @param {Viewer} viewer @param {(load: LoadData) => void} show */
  constructor(viewer, show) {
    this.viewer = viewer;
    this.show = show;
    this.search.hidden = ownItems < 2;
    byId("colourings").hidden = Object.keys(COLOURINGS).length < 2;
    segments(byId("colourings"), Object.keys(COLOURINGS), (name) => {
      this.colouring = COLOURINGS[name];
      this.reset();
    });
    this.search.oninput = () => this.list();
    byId("toggle-all").onclick = () => {
      const show = this.hidesAny();
      for (const [key] of this.entries) this.hidden[show ? "delete" : "add"](key);
      this.list();
    };
  }

  reset() {
    this.hidden.clear();
    this.list();
  }

  /** @returns {boolean} */
  hidesAny() {
    return this.entries.some(([key]) => this.hidden.has(key));
  }

  list() {
    const sought = this.find();
    const { keyOf } = this.colouring;
    this.entries = countBoxes(this.viewer.load, (item) => (sought?.has(item) === false ? -1 : keyOf(item))).filter(([key]) => key >= 0);
    const list = element("div", "entries");
    const more = appendSome(list, this.entries, LEGEND_ENTRIES_AT_FIRST, (entry) => this.entry(...entry));
    byId("legend").replaceChildren(list, more);
    if (this.viewer.load.container.obstacles.length) {
      list.prepend(element("div", "entry quiet", swatch(OBSTACLE_COLOUR), "Obstacle"));
    }
    this.apply();
  }

  /** Highlights the items whose names have all the words sought, and says where they are. @returns {Set<number> | null} */
  find() {
    const words = this.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (/** @type {Item} */ { name, pallet }) => !pallet && words.every((word) => name.toLowerCase().includes(word));
    const sought = new Set(plan.items.flatMap((item, index) => (matches(item) ? [index] : [])));
    /** @param {number} item @returns {boolean} */
    const holds = (item) => sought.has(item) || !!plan.items[item].pallet?.load.steps.some(([own]) => sought.has(own));
    if (words.length || byId("found").hasChildNodes()) this.viewer.highlight(words.length ? (_, item) => holds(item) : null);
    byId("found").replaceChildren();
    if (!words.length) return null;
    const loads = plan.loads.filter(({ steps }) => steps.some(([item]) => holds(item)));
    const places = loads.slice(0, MOST_PLACES_LISTED).map((data) => {
      const boxes = countBoxes(unpackLoad(data), (item) => +sought.has(item)).at(-1)?.[1] ?? 0;
      const where = `${data.copies > 1 ? "each of " : ""}${plan.containers[data.container].noun} ${numbersText(data)}`;
      return button("link", () => this.show(data), `${boxesText(boxes)} in ${where}`);
    });
    const left = sum(plan.leftovers, ({ item, quantity }) => (sought.has(item) ? quantity : 0));
    const notes = [
      loads.length > places.length && `and in ${numberText(loads.length - places.length)} more`,
      left && `${boxesText(left)} left over`,
      !loads.length && !left && "No such item is in this plan.",
    ];
    byId("found").append(...places, ...notes.flatMap((note) => (note ? [element("span", "", note)] : [])));
    return sought;
  }

  /** @param {number} key @param {number} boxes @returns {HTMLElement} */
  entry(key, boxes) {
    const name = this.colouring.name(key);
    const showState = () => made.setAttribute("aria-pressed", `${!this.hidden.has(key)}`);
    const toggle = () => {
      if (!this.hidden.delete(key)) this.hidden.add(key);
      showState();
      this.apply();
    };
    const labels = [element("span", "name", name), element("span", "quiet", numberText(boxes))];
    const made = button("entry", toggle, swatch(this.colouring.colour(key)), ...labels);
    made.title = name;
    showState();
    return made;
  }

  apply() {
    const { keyOf, colour } = this.colouring;
    byId("toggle-all").textContent = this.hidesAny() ? "Show all" : "Hide all";
    /** A pallet is hidden with the last of its boxes. @param {number} item @returns {Colour | null} */
    const colourOf = (item) => {
      const { pallet } = plan.items[item];
      if (pallet) return pallet.load.steps.some(([carried]) => colourOf(carried)) ? DECK_COLOUR : null;
      return this.hidden.has(keyOf(item)) ? null : colour(keyOf(item));
    };
    this.viewer.change({ colourOf });
  }
}
