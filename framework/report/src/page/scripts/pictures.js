// The pictures of the printed instruction. None of them uses WebGL.

/** @import {Container, Cuboid, Load, Step} from "./plan.js" */
/** @import {Solid} from "./scene.js" */
/** @import {Pen} from "./shell.js" */
import { Camera } from "./camera.js";
import { CanvasPainter } from "./canvas-painter.js";
import { itemColour } from "./colours.js";
import { element } from "./elements.js";
import { clamp, least, most, plan } from "./plan.js";
import { boxSolids, fixedSolids, packSolids } from "./scene.js";
import { DOOR_COLOUR, FRAME_COLOUR, INK, blankPen, drawCentre, drawDoor, drawOutline, drawShape, drawShellBefore, drawShellBehind, faceOf, insideOf, outlineOf } from "./shell.js";
import { VIEWS } from "./viewer.js";

const STEP_VIEW = { turn: 34, tilt: 22 };
export const STEP_PICTURE = { width: 230, height: 196, margin: 18 };
export const OVERVIEW_PICTURE = { width: 520, height: 280, margin: 30 };
export const PALLET_PICTURE = { width: 300, height: 280, margin: 24 };
export const EARLIER_COLOUR = [240, 242, 244];
/** A step's picture shows at least this many times the container's width or height of its length. */
const LEAST_STRETCH = 0.9;
/** How strongly new boxes show through earlier ones that hide them. */
const SHOW_THROUGH = 0.55;
const LOCATOR = { width: 64, height: 22, inset: 2 };

/**
 * Opaque and in main memory, where the printer takes it from.
 * @returns {HTMLCanvasElement}
 */
function paperCanvas() {
  const canvas = element("canvas", "");
  canvas.getContext("2d", { alpha: false, willReadFrequently: true });
  return canvas;
}

export class Illustrator {
  painter = new CanvasPainter();

  /** @param {number} density */
  constructor(density) {
    this.density = density;
  }

  /**
   * The finished load.
   * @param {Load} load @returns {HTMLCanvasElement}
   */
  overview(load) {
    const { width, height, margin } = load.container.deck ? PALLET_PICTURE : OVERVIEW_PICTURE;
    const camera = new Camera(outlineOf(load.container), VIEWS["3D"], width, height, margin);
    const pen = this.begin(load, camera, boxSolids(load, load.steps, Infinity, itemColour));
    drawShellBefore(pen, camera, load.container);
    if (load.data.centre) drawCentre(pen, camera, load.data.centre);
    return pen.canvas;
  }

  /**
   * The boxes of some steps in colour, among those loaded before.
   * @param {Load} load @param {Step[]} steps @returns {HTMLCanvasElement}
   */
  steps(load, steps) {
    const added = boxSolids(load, steps, Infinity, itemColour);
    const earlier = boxSolids(load, load.steps, steps[0].start, () => EARLIER_COLOUR);
    const { width, height, margin } = STEP_PICTURE;
    const camera = new Camera(stretchAround(added, load.container), STEP_VIEW, width, height, margin);
    const pen = this.begin(load, camera, earlier.concat(added));
    pen.globalAlpha = SHOW_THROUGH;
    this.paint(pen, camera, added);
    pen.globalAlpha = 1;
    drawDoor(pen, camera, load.container);
    // In black and white, the outline is what sets a pale block apart.
    if (steps.length === 1 && !plan.items[steps[0].item].isRound) for (const block of steps[0].blocks) drawOutline(pen, camera, block);
    drawLocator(pen, load.container, added);
    return pen.canvas;
  }

  /** @param {Load} load @param {Camera} camera @param {Solid[]} boxes @returns {Pen} */
  begin(load, camera, boxes) {
    const pen = blankPen(paperCanvas(), camera, this.density);
    Object.assign(pen, { fillStyle: "#fff" }).fillRect(0, 0, camera.width + 1, camera.height + 1);
    drawShellBehind(pen, camera, load.container);
    this.paint(pen, camera, fixedSolids(load.container).concat(boxes));
    return pen;
  }

  /** @param {Pen} pen @param {Camera} camera @param {Solid[]} solids */
  paint(pen, camera, solids) {
    this.painter.take(packSolids(solids));
    this.painter.paint(camera, this.density);
    pen.drawImage(this.painter.canvas, 0, 0, camera.width, camera.height);
  }
}

/**
 * The part of a long container that holds the solids.
 * @param {Solid[]} solids @param {Container} container @returns {Cuboid}
 */
function stretchAround(solids, { size: [length, width, height] }) {
  const start = least(solids, ({ at }) => at[0]);
  const end = most(solids, ({ at, size }) => at[0] + size[0]);
  const stretch = clamp(end - start, Math.min(length, LEAST_STRETCH * Math.max(width, height)), length);
  return {
    at: [clamp((start + end - stretch) / 2, 0, length - stretch), 0, 0],
    size: [stretch, width, height],
  };
}

/**
 * The whole floor from above, in a corner.
 * @param {Pen} pen @param {Container} container @param {Solid[]} solids
 */
function drawLocator(pen, container, solids) {
  const inside = insideOf(container);
  const above = new Camera(inside, VIEWS.Top, LOCATOR.width, LOCATOR.height, 0);
  above.pan(LOCATOR.inset, LOCATOR.inset);
  drawShape(pen, above, faceOf(inside, 2, false), { fill: "#fff", stroke: FRAME_COLOUR, width: 0.7 });
  for (const solid of solids) drawShape(pen, above, faceOf(solid, 2, false), { fill: INK, stroke: INK });
  drawShape(pen, above, faceOf(inside, 0, true), { stroke: DOOR_COLOUR, width: 2 });
}
