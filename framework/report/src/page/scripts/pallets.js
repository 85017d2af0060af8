// A pallet as it is drawn: its deck, its boxes in a container, and its number.

/** @import {Colour} from "./colours.js" */
/** @import {Container, Load, Pallet, Step, Vector} from "./plan.js" */
/** @import {Solid} from "./scene.js" */
/** @import {Pen} from "./shell.js" */
import { Camera } from "./camera.js";
import { AXES, countBoxes, hasPallets, plan, unpackPallet } from "./plan.js";
import { SINGLE, boxAt, boxSolids } from "./scene.js";
import { INK } from "./shell.js";
import { numberText } from "./words.js";

/** A board's thickness as a share of the deck's height, and a block's side as one of its shorter side. */
const BOARD_SHARE = 0.16;
const BLOCK_SHARE = 0.16;
const TOP_BOARDS = [1, 5, 1];
/** Each number costs a search among all pallets in every frame. */
const MOST_NUMBERED_PALLETS = 150;
const LEAST_NUMBERED_PIXELS = 22;

/**
 * Boards on nine blocks, under the room for boxes.
 * @param {Container} container @param {Colour} colour @returns {Solid[]}
 */
export function deckSolids({ deck, size }, colour) {
  if (!deck?.height) return [];
  const { height, overhang } = deck;
  const [length, width] = size.map((side) => side - 2 * overhang);
  const [board, block] = [BOARD_SHARE * height, BLOCK_SHARE * Math.min(length, width)];
  /** @param {Vector} at @param {Vector} size @returns {Solid} */
  const part = ([x, y, z], size, grid = SINGLE) => ({
    at: [overhang + x, overhang + y, z],
    size,
    grid,
    colour,
  });
  const solids = [part([0, 0, -1.5 * board], [length, width, 1.5 * board], TOP_BOARDS)];
  for (const y of [0, (width - block) / 2, width - block]) {
    solids.push(part([0, y, -height], [length, block, board]));
    for (const x of [0, (length - block) / 2, length - block]) {
      solids.push(part([x, y, board - height], [block, block, height - 2.5 * board]));
    }
  }
  return solids;
}

/**
 * A pallet where a step puts it. One that stands crosswise is turned as in pallets.rs.
 * @param {Pallet} pallet @param {Step} step @param {(item: number) => Colour | null} colourOf
 * @param {Colour} deckColour @returns {Solid[]}
 */
export function palletSolids(pallet, { orientation, blocks: [place] }, colourOf, deckColour) {
  const load = unpackPallet(pallet.load);
  const solids = deckSolids(load.container, deckColour).concat(
    boxSolids(load, load.steps, Infinity, colourOf),
  );
  const [width, deck] = [load.container.size[1], load.container.deck?.height ?? 0];
  const isTurned = orientation !== "lwh";
  /** @param {Vector} sides */
  const turned = (sides) => (isTurned ? [sides[1], sides[0], sides[2]] : sides);
  return solids.map(({ at: [x, y, z], size, grid, colour }) => {
    const offset = isTurned ? [width - y - size[1], x, z + deck] : [x, y, z + deck];
    return {
      at: AXES.map((axis) => place.at[axis] + offset[axis]),
      size: turned(size),
      grid: turned(grid),
      colour,
    };
  });
}

/**
 * On each pallet that can be seen, where there is room.
 * @param {Pen} pen @param {Camera} camera @param {Load} load @param {number} loaded
 * @param {(item: number) => unknown} isShown
 */
export function drawPalletNumbers(pen, camera, load, loaded, isShown) {
  const steps = hasPallets ? load.steps.filter(({ item }) => plan.items[item].pallet) : [];
  if (steps.length > MOST_NUMBERED_PALLETS) return;
  for (const {
    item,
    start,
    size,
    blocks: [{ at }],
  } of steps) {
    if (camera.scale * Math.min(size[0], size[1]) < LEAST_NUMBERED_PIXELS) continue;
    // The middle of the top, or else of a side that faces the viewer.
    const faces = [2, 1, 0].filter((axis) => Math.abs(camera.toViewer[axis]) > 0.2);
    const middles = faces.map((face) =>
      camera.project(
        AXES.map((axis) => at[axis] + size[axis] * (axis === face ? +(camera.toViewer[axis] > 0) : 0.5)),
      ),
    );
    const seen = middles.find((pixel) => boxAt(load, loaded, isShown, camera, pixel) === start);
    if (!seen) continue;
    const text = `${plan.items[item].pallet?.number}`;
    const half = pen.measureText(text).width / 2 + 4;
    pen.beginPath();
    pen.roundRect(seen[0] - half, seen[1] - 7, 2 * half, 14, 4);
    Object.assign(pen, { fillStyle: "#ffffffe0" }).fill();
    Object.assign(pen, { fillStyle: INK }).fillText(text, seen[0], seen[1] + 0.5);
  }
}

/** @param {Pallet} pallet @returns {string[]} */
export function palletContents(pallet) {
  const MOST_LINES = 5;
  const counts = countBoxes(unpackPallet(pallet.load), (item) => item);
  const lines = counts.map(([item, boxes]) => `${numberText(boxes)} × ${plan.items[item].name}`);
  const rest = lines.length > MOST_LINES ? lines.splice(MOST_LINES - 1) : [];
  return rest.length ? [...lines, `and ${rest.length} other items`] : lines;
}
