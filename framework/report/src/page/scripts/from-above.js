// A load layer by layer from above, in lines that print sharply. It lies as in the Top view.

/** @import {Colour} from "./colours.js" */
/** @import {Cuboid, Load, Vector} from "./plan.js" */
import { OBSTACLE_COLOUR, itemColour } from "./colours.js";
import { card, element } from "./elements.js";
import { EARLIER_COLOUR } from "./pictures.js";
import { palletsIn, plan } from "./plan.js";
import { insideOf } from "./shell.js";

/** @typedef {Cuboid & {item: number, orientation: string, isRound?: boolean}} Placed Round as seen from above. */

/** The longer side of every drawing, in its own units. */
const DRAWING_SIDE = 100;
const DRAWING_MARGIN = 1;
/** Boxes that overlap by less than this share of a side only touch. */
const TOUCHING = 1e-9;

/**
 * Each box is in the layer after the last that has a box under it. So the boxes of a layer hide
 * none of each other, though they may stand at different heights.
 * @param {Load} load @returns {Placed[][]}
 */
export function layersOf({ data, steps }) {
  const boxes = steps.flatMap(({ item, orientation, size, start, end }) =>
    data.corners.slice(start, end).map((at) => ({ at, size, item, orientation, isRound: plan.items[item].isRound && orientation[2] === "h" })),
  );
  const slack = TOUCHING * Math.max(data.size[0], data.size[1]);
  /** @param {Cuboid} a @param {Cuboid} b @param {number} axis */
  const meet = (a, b, axis) =>
    a.at[axis] + a.size[axis] - slack > b.at[axis] && b.at[axis] + b.size[axis] - slack > a.at[axis];
  /** @type {Placed[][]} */
  const layers = [];
  for (const box of boxes.sort((a, b) => a.at[2] - b.at[2])) {
    let index = layers.length;
    while (index > 0 && !layers[index - 1].some((other) => other.at[2] < box.at[2] && meet(box, other, 0) && meet(box, other, 1)))
      index--;
    (layers[index] ??= []).push(box);
  }
  return layers;
}

export class Drawing {
  /** @param {Vector} size Of the floor. @param {number} letters The height of the largest. */
  constructor([length, width], letters) {
    this.length = length;
    this.letters = letters;
    this.scale = DRAWING_SIDE / Math.max(length, width);
    const sides = [length, width].map((side) => side * this.scale + 2 * DRAWING_MARGIN);
    this.picture = vectorElement("svg", { viewBox: [-DRAWING_MARGIN, -DRAWING_MARGIN, ...sides].join(" ") });
  }

  /** @param {Cuboid & {isRound?: boolean}} cuboid @param {string} style @param {Colour} [colour] @param {string} [label] */
  add({ at, size, isRound }, style, colour, label) {
    const sides = [this.length - at[0] - size[0], at[1], size[0], size[1]];
    const [x, y, width, height] = sides.map((side) => side * this.scale);
    const fill = colour ? `rgb(${colour})` : "none";
    this.picture.append(vectorElement("rect", { x, y, width, height, rx: isRound ? width / 2 : 0, class: style, fill }));
    if (!label) return;
    const letters = Math.min(this.letters, 0.8 * height, (1.3 * width) / label.length);
    const place = { x: x + width / 2, y: y + height / 2, "font-size": letters };
    this.picture.append(vectorElement("text", place, label));
  }
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {string[]} text @returns {Element} */
function vectorElement(tag, attributes, ...text) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...text);
  return made;
}

/**
 * Where each pallet stands in a container, tier by tier. None if it has no pallets.
 * @param {Load} load @returns {HTMLElement[]}
 */
export function floorPlans(load) {
  if (!palletsIn(load.data).length) return [];
  const { container } = load;
  const tiers = layersOf(load).map((boxes, index) => ({ boxes, index }));
  const withPallets = tiers.filter(({ boxes }) => boxes.some(({ item }) => plan.items[item].pallet));
  const figures = withPallets.map(({ boxes, index }) => {
    const drawing = new Drawing(container.size, 2.6);
    drawing.add(insideOf(container), "wall");
    for (const obstacle of container.obstacles) drawing.add(obstacle, "", OBSTACLE_COLOUR);
    for (const box of boxes) {
      const { pallet } = plan.items[box.item];
      drawing.add(box, "", pallet ? EARLIER_COLOUR : itemColour(box.item), pallet && `${pallet.number}`);
    }
    const end = { at: [container.size[0], 0, 0], size: [1e-3 / drawing.scale, container.size[1], 0] };
    if (!container.fromTop) drawing.add(end, "door");
    const caption = index ? `Tier ${index + 1}` : "On the floor";
    return element("figure", "floor-plan", element("figcaption", "quiet", caption), drawing.picture);
  });
  const note = `From above, with the ${container.fromTop ? "rear wall" : "door"} on the left`;
  return [card("Pallet numbers", note, element("div", "", ...figures))];
}
