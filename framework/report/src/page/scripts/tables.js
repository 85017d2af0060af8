// The tables, for the screen and for paper. Each shows `atFirst` rows until more are asked for.

/** @import {Column} from "./elements.js" */
/** @import {Caution, Cuboid, Gross, Load, LoadData, Plan, Step} from "./plan.js" */
import { axleTable } from "./axles.js";
import { itemColour } from "./colours.js";
import { bar, button, card, element, swatch, table } from "./elements.js";
import { boxesIn, classes, countBoxes, groups, hasPallets, hasWeights, ownItems, palletsIn, plan, stops, sum, unpackLoad } from "./plan.js";
import { blockTexts, boxesText, capitalised, commonNoun, contentsText, lengthUsedText, listText, numberText, numbersText, orientationText, palletsText, payloadText, percentText, sizeText, stepNotes, stepTitle, turnText, volumeText, weightText, whereText } from "./words.js";

/** @param {number} item @returns {HTMLElement} */
function itemLabel(item) {
  return element("span", "label", swatch(itemColour(item)), plan.items[item].name);
}

/**
 * With what a phone has no columns for under the name.
 * @param {number} item @returns {HTMLElement}
 */
function describedItem(item) {
  const facts = [sizeText(plan.items[item].size), plan.items[item].handling];
  return element("div", "", itemLabel(item), element("div", "under-name", facts.filter(Boolean).join(", ")));
}

/**
 * @param {Load} load @param {number} atFirst
 * @param {Map<number, string>} [marks] What stands for each item in a picture.
 * @returns {HTMLElement}
 */
export function cargoTable(load, atFirst, marks) {
  const rows = countBoxes(load, (item) => item).map(([index, boxes]) => ({
    index,
    boxes,
    item: plan.items[index],
  }));
  /** @type {Column<(typeof rows)[number]>[]} */
  const columns = [
    { title: "Mark", style: "index", when: Boolean(marks), cell: ({ index }) => marks?.get(index) ?? "" },
    { title: "Item", cell: ({ index }) => describedItem(index) },
    { title: "Boxes", style: "number", cell: ({ boxes }) => numberText(boxes) },
    { title: "Ordered", style: "number minor", cell: ({ item }) => numberText(item.quantity) },
    { title: "Size", style: "number minor", cell: ({ item }) => sizeText(item.size) },
    { title: "Each", style: "number minor", when: hasWeights, cell: ({ item }) => weightText(item.weight) },
    {
      title: "Weight",
      style: "number",
      when: hasWeights,
      cell: ({ item, boxes }) => weightText(item.weight * boxes),
    },
    { title: "Group", style: "contents", when: groups.length > 0, cell: ({ item }) => item.group ?? "" },
    { title: "Class", style: "minor contents", when: classes.length > 0, cell: ({ item }) => item.class ?? "" },
    { title: "Stop", style: "number", when: stops.length > 1, cell: ({ item }) => `${item.stop}` },
    {
      title: "Handling",
      style: "minor",
      when: rows.some(({ item }) => item.handling),
      cell: ({ item }) => item.handling,
    },
  ];
  const made = table(columns, rows, atFirst);
  if (hasWeights) made.append(weightLines(load.data, sum(rows, ({ item, boxes }) => item.weight * boxes)));
  return made;
}

/** The lines under a list of cargo that make it add up. @param {LoadData} data @param {number} cargo @returns {HTMLElement} */
function weightLines(data, cargo) {
  const [pallets, gross] = [data.gross ? 1 : palletsIn(data).length, data.gross?.weight ?? data.weight];
  /** @type {[string, number][]} */
  const lines = pallets
    ? [["Boxes", cargo], [`Tare of ${palletsText(pallets)}`, Number((gross - cargo).toFixed(6))], ["Gross weight", gross]]
    : [["Total weight", gross]];
  return element("div", "sums", ...lines.flatMap(([label, weight]) => [element("span", "", label), element("b", "", weightText(weight))]));
}

/**
 * @param {Load} load
 * @param {Step[]} steps
 * @param {number} atFirst
 * @param {(step: Step) => void} [choose]
 * @returns {HTMLElement}
 */
export function stepTable(load, steps, atFirst, choose) {
  /** @param {Step} step */
  const cargo = (step) => {
    const label = itemLabel(step.item);
    if (plan.items[step.item].pallet) label.lastChild?.replaceWith(stepTitle(step));
    return label;
  };
  /** @param {Step} step */
  const boxes = ({ item, start, end }) => plan.items[item].pallet?.load.corners.length ?? end - start;
  /** @type {Column<Step>[]} */
  const columns = [
    { title: "Step", style: "index", cell: (step) => `${step.number}` },
    { title: "Item", style: palletsIn(load.data).length ? "" : "item", cell: cargo },
    { title: "Boxes", style: "number", cell: (step) => numberText(boxes(step)) },
    {
      title: "Orientation",
      style: "wide",
      cell: (step) => (plan.items[step.item].pallet ? turnText : orientationText)(step),
    },
    { title: "Position", style: "lines wide", cell: (step) => blockTexts(load, step).join("\n") },
    {
      title: "Notes",
      style: "wide notes contents",
      when: steps.some((step) => stepNotes(load, step)),
      cell: (step) => stepNotes(load, step),
    },
    { title: "Done", style: "index", when: !choose, cell: () => element("div", "tick") },
  ];
  return element("div", "step-table", table(columns, steps, atFirst, choose));
}

/** @param {number} atFirst @param {(load: LoadData) => void} [choose] @returns {HTMLElement} */
function containerTable(atFirst, choose) {
  /** @type {Column<LoadData>[]} */
  const columns = [
    { title: "No.", style: "index", cell: (load) => numbersText(load) + (load.copies > 1 ? ", each" : "") },
    { title: "Type", cell: (load) => plan.containers[load.container].name },
    {
      title: "Pallets",
      style: "number",
      when: hasPallets,
      cell: (load) => numberText(palletsIn(load).length),
    },
    { title: "Boxes", style: "number", cell: (load) => numberText(boxesIn(load)) },
    {
      title: "Fill",
      style: "number",
      cell: (load) => element("span", "gauge", bar(load.fill), percentText(load.fill)),
    },
    { title: "Weight", style: "number size", when: hasWeights, cell: payloadText },
    { title: "Length used", style: "number minor", cell: lengthUsedText },
    {
      title: "Volume",
      style: "number minor",
      when: plan.lengthUnit !== null,
      cell: (load) => volumeText(load.cubicMetres ?? 0),
    },
    {
      title: "Shrunk to",
      style: "number minor",
      when: plan.containers.some(({ shrinks }) => shrinks),
      cell: (load) => (plan.containers[load.container].shrinks ? sizeText(load.size) : ""),
    },
    cautionColumn(plan.loads),
  ];
  return table(columns, plan.loads, atFirst, choose);
}

/** @param {LoadData[]} loads @returns {Column<LoadData>} */
function cautionColumn(loads) {
  return {
    title: "To look at",
    style: "number minor",
    when: loads.some((load) => load.cautions.length),
    cell: ({ cautions }) => (cautions.length ? element("span", "warning", `${cautions.length}`) : ""),
  };
}

/**
 * A row for each different pallet.
 * @param {number} atFirst @param {(load: LoadData) => void} [choose] @returns {HTMLElement}
 */
function palletTable(atFirst, choose) {
  const gross = (/** @type {LoadData} */ load) => /** @type {Gross} */ (load.gross);
  const hasTypes = plan.palletLoads.some((load) => load.container !== plan.palletLoads[0].container);
  /** @type {Column<LoadData>[]} */
  const columns = [
    { title: "No.", cell: (load) => numbersText(load) + (load.copies > 1 ? ", each" : "") },
    { title: "Type", style: "minor", when: hasTypes, cell: (load) => plan.containers[load.container].name },
    { title: "Contents", style: "contents", cell: contentsText },
    { title: "Boxes", style: "number", cell: (load) => numberText(load.corners.length) },
    { title: "Size with deck", style: "number minor", cell: (load) => sizeText(gross(load).size) },
    {
      title: "Gross weight",
      style: "number",
      when: hasWeights,
      cell: (load) => weightText(gross(load).weight),
    },
    { title: "Where", style: "minor", cell: whereText },
    cautionColumn(plan.palletLoads),
  ];
  return table(columns, plan.palletLoads, atFirst, choose);
}

/**
 * Which containers each item is in.
 * @param {number} atFirst @returns {HTMLElement}
 */
function whereaboutsTable(atFirst) {
  const rows = plan.items.slice(0, ownItems).map((_, item) => ({
    item,
    boxes: 0,
    shares: /** @type {string[]} */ ([]),
    pallets: /** @type {number[]} */ ([]),
  }));
  for (const [index, { load }] of plan.pallets.entries()) {
    for (const item of new Set(plan.palletLoads[load].steps.map(([item]) => item)))
      rows[item].pallets.push(index + 1);
  }
  for (const data of plan.loads) {
    for (const [item, boxes] of countBoxes(unpackLoad(data), (item) => item)) {
      rows[item].boxes += boxes * data.copies;
      const where = `${data.copies > 1 ? "each of" : "no."}\u00a0${numbersText(data)}`;
      rows[item].shares.push(`${numberText(boxes)}\u00a0in\u00a0${where}`);
    }
  }
  /** @type {Column<(typeof rows)[number]>[]} */
  const columns = [
    { title: "Item", cell: ({ item }) => itemLabel(item) },
    { title: "Ordered", style: "number minor", cell: ({ item }) => numberText(plan.items[item].quantity) },
    { title: "Loaded", style: "number", cell: ({ boxes }) => numberText(boxes) },
    {
      title: "Extra to order",
      style: "number",
      when: plan.extras.length > 0,
      cell: ({ item, boxes }) => (boxes > plan.items[item].quantity ? numberText(boxes - plan.items[item].quantity) : ""),
    },
    { title: "Group", style: "contents", when: groups.length > 0, cell: ({ item }) => plan.items[item].group ?? "" },
    {
      title: "Pallets",
      when: hasPallets,
      cell: ({ item, pallets }) => (plan.items[item].loose ? "none" : listText(pallets)),
    },
    { title: `${capitalised(commonNoun())}s`, cell: ({ shares }) => shares.join(", ") },
  ];
  return table(columns, rows, atFirst);
}

/** @param {number} atFirst @returns {HTMLElement} */
function leftoverTable(atFirst) {
  /** @type {Column<Plan["leftovers"][number]>[]} */
  const columns = [
    { title: "Item", cell: ({ item }) => describedItem(item) },
    { title: "Boxes", style: "number", cell: ({ quantity }) => numberText(quantity) },
    { title: "Size", style: "number minor", cell: ({ item }) => sizeText(plan.items[item].size) },
    {
      title: "Reason",
      cell: ({ item, reason }) =>
        plan.items[item].required ? element("b", "warning", `required, but ${reason}`) : reason,
    },
  ];
  return table(columns, plan.leftovers, atFirst);
}

/**
 * None if the container has no axles.
 * @param {Load} load @param {number} atFirst @returns {HTMLElement[]}
 */
export function axleCards(load, atFirst) {
  const note = "With the vehicle's own weight";
  return load.data.legs.length ? [card("Axle loads", note, axleTable(load, atFirst))] : [];
}

/** None if that is not known. @param {Load} load @param {(spaces: Cuboid[]) => void} show @returns {HTMLElement[]} */
export function spareCards({ data: { spare } }, show) {
  if (!spare) return [];
  const spaces = spare.spaces.slice(0, 3).map((space) => button("link", () => show([space]), sizeText(space.size)));
  const room = spaces.length ? ["Largest free spaces: ", ...spaces.flatMap((space, index) => [index ? ", " : "", space]), ". "] : ["No box has room to stand. "];
  const payload = hasWeights && spare.payload !== null ? `Payload left: ${weightText(spare.payload)}.` : "";
  /** @type {Column<number[]>[]} */
  const columns = [
    { title: "Item", cell: ([item]) => describedItem(item) },
    { title: "More that would go in", style: "number", cell: ([, boxes]) => numberText(boxes) },
  ];
  const content = element("div", "", element("p", "spare", ...room, payload), spare.more.length ? table(columns, spare.more, 10) : "");
  return [card("What else fits", `Each item alone, with no box moved${spare.isComplete ? "" : ". Not all items were tried"}`, content)];
}

/**
 * The boxes that are pinned, aboard or changed, as entries of the list of cautions.
 * @param {LoadData} data @returns {Caution[]}
 */
function stateNotes({ states }) {
  const words = { added: "added since the plan that was kept", moved: "moved since the plan that was kept", aboard: "already aboard", pinned: "pinned" };
  return Object.entries(words).flatMap(([state, text]) => {
    const boxes = Object.keys(states).map(Number).filter((box) => states[box] === state);
    return boxes.length ? [{ text: `${boxesText(boxes.length)} ${text}`, boxes: boxes.map((box) => [box, box + 1]), stop: null }] : [];
  });
}

/** @param {LoadData} data @param {(caution: Caution | null) => void} [show] @returns {HTMLElement} */
export function cautionList(data, show) {
  /** @type {HTMLButtonElement[]} */
  const buttons = [];
  const entries = [...stateNotes(data), ...data.cautions].map((caution) => {
    const text = `${capitalised(caution.text)}.`;
    if (!show || !caution.boxes.length) return element("li", "", text);
    const toggle = () => {
      const isShown = made.ariaPressed !== "true";
      for (const one of buttons) one.ariaPressed = `${isShown && one === made}`;
      show(isShown ? caution : null);
    };
    const made = Object.assign(button("link", toggle, text), { title: "Show these boxes", ariaPressed: "false" });
    buttons.push(made);
    return element("li", "", made);
  });
  return Object.assign(element("ul", "cautions", ...entries), { hidden: !entries.length });
}

/**
 * The cards that speak of the whole plan.
 * @param {number} atFirst @param {(load: LoadData) => void} [choose] @returns {HTMLElement[]}
 */
export function planCards(atFirst, choose) {
  const cards = [];
  if (plan.loads.length > 1) cards.push(card(`${capitalised(commonNoun())}s`, "", containerTable(atFirst, choose)));
  const pallets = `${numberText(plan.palletLoads.length)} different among ${numberText(plan.pallets.length)}`;
  if (hasPallets) cards.push(card("Pallets", pallets, palletTable(atFirst, choose)));
  const left = sum(plan.leftovers, (leftover) => leftover.quantity);
  if (left) cards.push(card("Left over", boxesText(left), leftoverTable(atFirst)));
  if (plan.loads.length > 1 || hasPallets)
    cards.push(card("Where each item is", "", whereaboutsTable(atFirst)));
  return cards;
}

/** What may have been misread in the packing list: one card, or none. @returns {HTMLElement[]} */
export function warningCards() {
  if (plan.warnings.length === 0) return [];
  const line = (/** @type {string} */ text) =>
    element("li", "", element("strong", "warning", "warning: "), text);
  const lines = element("ul", "warnings", ...plan.warnings.map(line));
  return [card("Check the packing list", "The plan may rest on a misreading", lines)];
}
