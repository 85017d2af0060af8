// A colour for each item, group, class or stop.

import { AXES, classes, groups, plan, stops } from "./plan.js";

/** @typedef {number[]} Colour Red, green and blue, from 0 to 255. */
/**
 * @typedef {object} Colouring Sorts the items into sets, each with a key and a colour.
 * @property {(item: number) => number} keyOf
 * @property {(key: number) => string} name
 * @property {(key: number) => Colour} colour
 */

const PALETTE = [
  0x5b9bea, 0xf7a84a, 0x55c2a3, 0xee7370, 0xa88be6, 0xf2d45c, 0x62c8e6, 0xf09ac4, 0x9ccb5e, 0xc4966c,
  0x7482d6, 0xffc9a1, 0x3d9e8f, 0xc96aa6, 0xb4d4f7, 0xb5ad4c, 0xd9bff2, 0xdb7c3f, 0xb2e6c2, 0x4f87a8,
].map((code) => [code >> 16, (code >> 8) & 255, code & 255]);
export const OBSTACLE_COLOUR = [104, 114, 128];
export const DECK_COLOUR = [205, 178, 138];
const UNNAMED_COLOUR = [206, 212, 220];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * Past the palette, neighbours get hues that lie far apart.
 * @param {number} index @returns {Colour}
 */
function nthColour(index) {
  if (index < PALETTE.length) return PALETTE[index];
  const [hue, lightness] = [index * GOLDEN_ANGLE, 145 + 20 * (index % 3)];
  return AXES.map((third) => Math.round(lightness + 68 * Math.cos(hue - (third * 2 * Math.PI) / 3)));
}

/** @param {number} item @returns {Colour} */
export function itemColour(item) {
  return plan.items[item].pallet ? DECK_COLOUR : nthColour(item);
}

/** @param {"group" | "class"} key @param {string[]} names @returns {Colouring} */
function colouringBy(key, names) {
  const indexes = new Map(names.map((name, index) => [name, index]));
  return {
    keyOf: (item) => indexes.get(plan.items[item][key] ?? "") ?? names.length,
    name: (index) => names[index] ?? `No ${key}`,
    colour: (index) => (index < names.length ? nthColour(index) : UNNAMED_COLOUR),
  };
}

/**
 * Those that tell this plan's items apart.
 * @type {Record<string, Colouring>}
 */
export const COLOURINGS = {
  Item: { keyOf: (item) => item, name: (item) => plan.items[item].name, colour: nthColour },
};
if (groups.length) COLOURINGS.Group = colouringBy("group", groups);
if (classes.length) COLOURINGS.Class = colouringBy("class", classes);
if (stops.length > 1) {
  COLOURINGS.Stop = {
    keyOf: (item) => plan.items[item].stop,
    name: (stop) => `Stop ${stop}`,
    colour: (stop) => nthColour(stops.indexOf(stop)),
  };
}
