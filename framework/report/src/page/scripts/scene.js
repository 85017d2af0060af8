// What the painters draw. A block of boxes is one solid with lines on it, so that the cost of a
// frame follows the number of blocks and not of boxes.

/** @import {Colour} from "./colours.js" */
/** @import {Container, Cuboid, Load, Step, Vector} from "./plan.js" */
import { Camera } from "./camera.js";
import { DECK_COLOUR, OBSTACLE_COLOUR } from "./colours.js";
import { deckSolids, palletSolids } from "./pallets.js";
import { most, plan } from "./plan.js";

/** Numbers for each solid: three each for its corner, size, grid and colour. */
export const SOLID_LENGTH = 12;
/** How bright the faces across x, y and z are. */
export const FACE_LIGHT = [0.76, 0.89, 1.04];
/** How much darker the line round a box is. */
export const EDGE_SHADE = 0.42;
/** The line round the end of a cylinder, as a share of its area. */
export const ROUND_RIM = 0.09;
/** Boxes of fewer pixels get fainter lines, or the lines would be all there is. */
export const CLEAR_BOX_PIXELS = 9;
export const SINGLE = [1, 1, 1];
/** For the boxes that are not the ones to look at. */
export const PALE_COLOUR = [232, 236, 241];

/** @typedef {(box: number, item: number) => Colour | null | undefined} Tint A box's colour in place of its item's; null hides it. */
/** @typedef {Cuboid & {grid: Vector, colour: Colour}} Solid A cylinder has -1 in its grid, at its axis. */
/**
 * @typedef {object} Painter
 * @property {HTMLCanvasElement} canvas
 * @property {(solids: Float32Array) => void} take
 * @property {(camera: Camera, density: number) => void} paint
 */

/** What is there before any box. @param {Container} container @returns {Solid[]} */
export function fixedSolids(container) {
  const obstacles = container.obstacles.map((one) => ({ ...one, grid: SINGLE, colour: OBSTACLE_COLOUR }));
  return obstacles.concat(deckSolids(container, DECK_COLOUR));
}

/**
 * The boxes of `steps` that are among the first `loaded`, but for items that get no colour.
 * @param {Load} load @param {Step[]} steps @param {number} loaded
 * @param {(item: number) => Colour | null} colourOf @param {Tint | null} [tint] @returns {Solid[]}
 */
export function boxSolids(load, steps, loaded, colourOf, tint) {
  /** @type {Solid[]} */
  const solids = [];
  for (const step of steps) {
    if (step.start >= loaded) break;
    const own = colourOf(step.item);
    if (!own) continue;
    const colourAt = (/** @type {number} */ box) => {
      const other = box < loaded ? tint?.(box, step.item) : null;
      return other === undefined ? own : other;
    };
    const { pallet } = plan.items[step.item];
    if (pallet) {
      const colour = colourAt(step.start);
      const ofBoxes = colour === own ? (/** @type {number} */ item) => colourOf(item) && (tint?.(-1, item) ?? colourOf(item)) : () => colour;
      if (colour) for (const solid of palletSolids(pallet, step, ofBoxes, colour)) solids.push(solid);
      continue;
    }
    const { isRound } = plan.items[step.item];
    const single = isRound ? [...step.orientation].map((side) => (side === "h" ? -1 : 1)) : SINGLE;
    for (const { at, size, grid, start, end } of step.blocks) {
      const first = colourAt(start);
      let isWhole = end <= loaded && !isRound;
      for (let box = start; tint && isWhole && box < end; box++) isWhole = colourAt(box) === first;
      if (isWhole && first) solids.push({ at, size, grid, colour: first });
      for (let box = start; !isWhole && box < end; box++) {
        const colour = colourAt(box);
        if (colour) solids.push({ at: load.data.corners[box], size: step.size, grid: single, colour });
      }
    }
  }
  return solids;
}

/**
 * Last loaded first: those hide the most, which spares the painters work.
 * @param {Solid[]} solids @returns {Float32Array}
 */
export function packSolids(solids) {
  const packed = new Float32Array(solids.length * SOLID_LENGTH);
  solids.forEach(({ at, size, grid, colour }, index) => {
    const start = packed.length - (index + 1) * SOLID_LENGTH;
    for (let axis = 0; axis < 3; axis++) {
      packed[start + axis] = at[axis];
      packed[start + 3 + axis] = size[axis];
      packed[start + 6 + axis] = grid[axis];
      packed[start + 9 + axis] = colour[axis];
    }
  });
  return packed;
}

/**
 * The place in the loading order of the box seen at a pixel.
 * @param {Load} load @param {number} loaded @param {(item: number) => unknown} isShown
 * @param {Camera} camera @param {number[]} pixel @returns {number | null}
 */
export function boxAt(load, loaded, isShown, camera, pixel) {
  const [point, direction] = [camera.pointAt(pixel), camera.toViewer];
  /**
   * How near the viewer the ray enters a cuboid.
   * @param {Vector} at @param {Vector} size
   */
  const entry = (at, size) => {
    let [far, near] = [-Infinity, Infinity];
    for (let axis = 0; axis < 3; axis++) {
      const low = (at[axis] - point[axis]) / direction[axis];
      const high = (at[axis] + size[axis] - point[axis]) / direction[axis];
      far = Math.max(far, Math.min(low, high));
      near = Math.min(near, Math.max(low, high));
    }
    return far < near ? near : -Infinity;
  };
  let found = null;
  let nearest = most(load.container.obstacles, ({ at, size }) => entry(at, size));
  for (const step of load.steps) {
    for (const block of step.blocks) {
      if (entry(block.at, block.size) <= nearest || !isShown(step.item)) continue;
      for (let box = block.start; box < Math.min(block.end, loaded); box++) {
        const nearness = entry(load.data.corners[box], step.size);
        if (nearness > nearest) [found, nearest] = [box, nearness];
      }
    }
  }
  return found;
}

/** @param {HTMLCanvasElement} canvas @param {Camera} camera @param {number} density */
export function fitCanvas(canvas, camera, density) {
  const [width, height] = [camera.width, camera.height].map((side) =>
    Math.max(1, Math.round(side * density)),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}
