// The printed sheet from which a pallet is built.

/** @import {Placed} from "./from-above.js" */
/** @import {Load} from "./plan.js" */
import { OBSTACLE_COLOUR, itemColour } from "./colours.js";
import { card, element } from "./elements.js";
import { Drawing, layersOf } from "./from-above.js";
import { overviewCard } from "./instruction.js";
import { EARLIER_COLOUR, Illustrator } from "./pictures.js";
import { countBoxes } from "./plan.js";
import { cargoTable, cautionList } from "./tables.js";
import { boxesText, cargoText, lengthText, listText, numbersText } from "./words.js";

/**
 * By the item's side that stands vertical: what follows its mark, and what that means.
 * @type {Record<string, string[]>}
 */
const POSES = { h: ["", "upright"], w: ["′", "on its side"], l: ["″", "on end"] };
/** Up to this many pictures fit on the sheet at a larger size. */
const FEW_PATTERNS = 6;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** @param {Load} load @param {Illustrator} illustrator @returns {HTMLElement[]} */
export function palletSheet(load, illustrator) {
  const items = countBoxes(load, (item) => item).map(([item]) => item);
  // Colours do not survive a warehouse's printer.
  const marks = new Map(items.map((item, index) => [item, markText(index)]));
  const layers = layersOf(load);
  const figures = patternsOf(layers).map((numbers) => layerFigure(load, layers, numbers, marks));
  const dashes = load.container.deck?.overhang ? " The dashes are the deck's edge." : "";
  const note = `From above, and from the deck up. Grey lines are the layer beneath.${dashes}`;
  return [
    overviewCard(load, illustrator),
    cautionList(load.data),
    card(load.data.copies > 1 ? "On each" : "Cargo", cargoText(load.data), cargoTable(load, Infinity, marks)),
    // They may stand on a second page.
    card(
      `Layers of pallet ${numbersText(load.data)}`,
      note,
      element("div", figures.length > FEW_PATTERNS ? "layers" : "layers few", ...figures),
    ),
  ];
}

/** A to Z, and then AA. @param {number} index @returns {string} */
function markText(index) {
  const before = Math.floor(index / LETTERS.length);
  return (before ? markText(before - 1) : "") + LETTERS[index % LETTERS.length];
}

/**
 * The numbers of the layers that look alike from above, for each look.
 * @param {Placed[][]} layers @returns {number[][]}
 */
function patternsOf(layers) {
  /** @type {Map<string, number[]>} */
  const patterns = new Map();
  for (const [index, boxes] of layers.entries()) {
    const key = boxes
      .map(({ item, orientation, at }) => `${item} ${orientation} ${at[0]} ${at[1]}`)
      .sort()
      .join();
    if (!patterns.has(key)) patterns.set(key, []);
    patterns.get(key)?.push(index + 1);
  }
  return [...patterns.values()];
}

/**
 * @param {Load} load @param {Placed[][]} layers @param {number[]} numbers Of the layers that it shows.
 * @param {Map<number, string>} marks @returns {HTMLElement}
 */
function layerFigure({ container }, layers, numbers, marks) {
  const boxes = layers[numbers[0] - 1];
  const [[length, width], overhang] = [container.size, container.deck?.overhang ?? 0];
  const deck = { at: [overhang, overhang, 0], size: [length - 2 * overhang, width - 2 * overhang, 0] };
  const drawing = new Drawing(container.size, 9);
  drawing.add(deck, "deck", EARLIER_COLOUR);
  for (const obstacle of container.obstacles) drawing.add(obstacle, "", OBSTACLE_COLOUR);
  for (const box of layers[numbers[0] - 2] ?? []) drawing.add(box, "beneath");
  const markOf = (/** @type {Placed} */ { item, orientation }) =>
    `${marks.get(item)}${POSES[orientation[2]][0]}`;
  for (const box of boxes) drawing.add(box, "", itemColour(box.item), markOf(box));
  if (overhang) drawing.add(deck, "deck-edge");
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const box of boxes) {
    const text = `${markOf(box)} ${POSES[box.orientation[2]][1]}, ${lengthText(box.size[2])}\u00a0high`;
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const title = numbers.length > 1 ? `Layers ${listText(numbers)}` : `Layer ${numbers[0]}`;
  const total = element("span", "quiet", `${boxesText(boxes.length)}${numbers.length > 1 ? " each" : ""}`);
  const lines = [...counts]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([text, count]) => `${count} × ${text}`);
  return element(
    "figure",
    "layer",
    element("h3", "", title, total),
    drawing.picture,
    element("figcaption", "lines", lines.join("\n")),
  );
}
