// The 3D view: the painter's canvas between one for what is behind the load and one for what is before it.

/** @import {Angles} from "./camera.js" */
/** @import {Colour} from "./colours.js" */
/** @import {Cuboid, Load, Step} from "./plan.js" */
/** @import {Painter, Tint} from "./scene.js" */
/** @import {Pen} from "./shell.js" */
import { Camera } from "./camera.js";
import { CanvasPainter } from "./canvas-painter.js";
import { itemColour } from "./colours.js";
import { byId, element } from "./elements.js";
import { followGestures } from "./gestures.js";
import { drawPalletNumbers, palletContents } from "./pallets.js";
import { AXES, clamp, hasWeights, palletAt, plan, stepOf, stops, sum } from "./plan.js";
import { PALE_COLOUR, boxAt, boxSolids, fixedSolids, packSolids } from "./scene.js";
import { blankPen, drawCentre, drawOutline, drawShellBefore, drawShellBehind, outlineOf } from "./shell.js";
import { webglPainter } from "./webgl-painter.js";
import { numberText, orientationText, placeText, weightText } from "./words.js";

/** @type {Record<string, Angles>} */
export const VIEWS = {
  "3D": { turn: 56, tilt: 22 },
  Side: { turn: 90, tilt: 0 },
  Top: { turn: 90, tilt: 90 },
  Door: { turn: 0, tilt: 0 },
};
/** Room for the ruler and the door's label: a share of the stage's width, but at most these pixels. */
const STAGE_MARGIN = { share: 0.075, most: 44 };
/** Pixels drawn for each of the page's. More would cost time and not be seen. */
const FINE_DENSITY = 2;
/** The canvas painter draws coarsely until the picture has been still for this long. */
const REST_MILLISECONDS = 180;
const DETAILS_OFFSET = 14;
export const MOST_OUTLINES = 200;

/** Its events are those of editing: see `followGestures`. */
export class Viewer extends EventTarget {
  stage = byId("stage");
  view = VIEWS["3D"];
  loaded = 0;
  /** @type {(item: number) => Colour | null} */
  colourOf = itemColour;
  /** @type {Tint | null} */
  tint = null;
  /** They show through whatever hides them. @type {(Cuboid & {fill: string})[]} */
  outlines = [];
  /** @type {number | null} */
  pointed = null;
  stale = { solids: true, picture: true };
  frameRequest = 0;
  restTimer = 0;

  /** @param {Load} load @param {(box: number) => void} open Given a pallet's place in the loading order. */
  constructor(load, open) {
    super();
    this.load = load;
    this.open = open;
    this.camera = this.fittedCamera();
    /** @type {Painter} */
    this.painter = webglPainter(() => this.usePainter(new CanvasPainter())) ?? new CanvasPainter();
    this.usePainter(this.painter);
    followGestures(this.stage, this);
    new ResizeObserver(() => this.stage.clientWidth && this.look(this.view)).observe(this.stage);
  }

  /** @param {Painter} painter */
  usePainter(painter) {
    this.painter.canvas.remove();
    this.painter = painter;
    painter.canvas.id = "boxes";
    byId("behind").after(painter.canvas);
    this.change({});
  }

  /** @returns {Camera} */
  fittedCamera() {
    const { clientWidth, clientHeight } = this.stage;
    const margin = Math.min(STAGE_MARGIN.share * clientWidth, STAGE_MARGIN.most);
    return new Camera(outlineOf(this.load.container), this.view, clientWidth, clientHeight, margin);
  }

  /** @param {Partial<Pick<Viewer, "load" | "loaded" | "colourOf" | "tint" | "outlines">>} changes */
  change(changes) {
    const isOtherSize = changes.load && `${changes.load.container.size}` !== `${this.load.container.size}`;
    Object.assign(this, changes);
    this.stale.solids = true;
    this.look(isOtherSize ? this.view : null);
  }

  /**
   * Shows some boxes in colour among pale ones, or without `isMeant` all as usual.
   * @param {((box: number, item: number) => boolean) | null} isMeant @param {number} [stop] Earlier stops' boxes are hidden.
   */
  highlight(isMeant, stop = 0) {
    if (!isMeant) return this.change({ tint: null, outlines: [] });
    const blocks = this.load.steps.flatMap(({ item, blocks }) => blocks.filter(({ start }) => isMeant(start, item)));
    const isAboard = (/** @type {number} */ item) => plan.items[item].stop >= stop;
    // Where all are meant, none needs marking.
    const isAll = blocks.length === sum(this.load.steps, (step) => (isAboard(step.item) ? step.blocks.length : 0));
    this.change({
      tint: (box, item) => (isAboard(item) ? (isMeant(box, item) ? undefined : PALE_COLOUR) : null),
      outlines: isAll ? [] : blocks.map((block) => ({ ...block, fill: "#0000" })),
    });
  }

  /** @param {string} type @param {object} detail @returns {boolean} Whether a listener has taken it over. */
  offer(type, detail) {
    return !this.dispatchEvent(new CustomEvent(type, { detail, cancelable: true }));
  }

  /** @param {Angles | null} view Without one, the camera stays where it is. */
  look(view) {
    if (view) {
      this.view = view;
      this.camera = this.fittedCamera();
    }
    this.stale.picture = true;
    this.point(null);
  }

  /** @param {(camera: Camera) => void} movement */
  move(movement) {
    movement(this.camera);
    this.look(null);
  }

  /**
   * Shows the details of the box at a pixel.
   * @param {number[] | null} pixel
   */
  point(pixel) {
    this.describe(pixel && boxAt(this.load, this.loaded, this.colourOf, this.camera, pixel), pixel);
  }

  /** @param {number} direction 1 for the next in the loading order, and -1 for the one before. */
  pointAtPallet(direction) {
    const isThere = (/** @type {Step} */ { item, start }) => start < this.loaded && this.colourOf(item);
    const steps = this.load.steps.filter((step) => plan.items[step.item].pallet && isThere(step));
    if (direction < 0) steps.reverse();
    const from = this.pointed ?? -direction * Infinity;
    const next = steps.find(({ start }) => direction * (start - from) > 0) ?? steps[0];
    if (next) this.pointAt(next.start);
  }

  /** @param {number} box */
  pointAt(box) {
    const [at, size] = [this.load.data.corners[box], stepOf(this.load, box)?.size ?? [0, 0, 0]];
    const middle = this.camera.project(AXES.map((axis) => at[axis] + size[axis] / 2));
    this.describe(box, [clamp(middle[0], 0, this.camera.width), clamp(middle[1], 0, this.camera.height)]);
  }

  openPointed() {
    if (this.pointed !== null && palletAt(this.load, this.pointed)) this.open(this.pointed);
  }

  /** @param {number | null} box @param {number[] | null} pixel Where its details stand. */
  describe(box, pixel) {
    const details = byId("details");
    this.pointed = box;
    this.stage.classList.toggle("on-pallet", Boolean(palletAt(this.load, box)));
    details.hidden = this.pointed === null;
    if (pixel && this.pointed !== null) {
      details.replaceChildren(...boxDetails(this.load, this.pointed));
      /** @param {number} place @param {number} size @param {number} room */
      const beside = (place, size, room) => {
        const after = place + DETAILS_OFFSET;
        return `${after + size < room ? after : Math.max(0, place - DETAILS_OFFSET - size)}px`;
      };
      details.style.left = beside(pixel[0], details.offsetWidth, this.camera.width);
      details.style.top = beside(pixel[1], details.offsetHeight, this.camera.height);
    }
    this.frameRequest ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    const { load, loaded, camera, painter } = this;
    const density = Math.min(devicePixelRatio, FINE_DENSITY);
    /** @param {string} id */
    const layer = (id) => blankPen(/** @type {HTMLCanvasElement} */ (byId(id)), camera, density);
    if (this.stale.solids) {
      const boxes = boxSolids(load, load.steps, loaded, this.colourOf, this.tint);
      painter.take(packSolids(fixedSolids(load.container).concat(boxes)));
    }
    if (this.stale.picture) {
      drawShellBehind(layer("behind"), camera, load.container);
      const coarse = painter instanceof CanvasPainter;
      painter.paint(camera, coarse ? 1 : density);
      clearTimeout(this.restTimer);
      if (coarse) this.restTimer = setTimeout(() => painter.paint(camera, FINE_DENSITY), REST_MILLISECONDS);
    }
    this.drawMarks(layer("before"));
    this.stale = { solids: false, picture: false };
    this.frameRequest = 0;
  }

  /** @param {Pen} pen */
  drawMarks(pen) {
    const { load, loaded, camera, pointed } = this;
    drawShellBefore(pen, camera, load.container);
    drawPalletNumbers(pen, camera, load, loaded, this.colourOf);
    if (loaded < load.data.corners.length) {
      // The tint shows the step even where earlier boxes hide it.
      const step = stepOf(load, loaded - 1);
      const colour = step && this.colourOf(step.item);
      if (colour) for (const block of step.blocks) drawOutline(pen, camera, block, `rgba(${colour}, 0.5)`);
    } else if (load.data.centre) {
      drawCentre(pen, camera, load.data.centre);
    }
    for (const outline of this.outlines.slice(0, MOST_OUTLINES)) drawOutline(pen, camera, outline, outline.fill);
    const size = pointed !== null && stepOf(load, pointed)?.size;
    if (size) drawOutline(pen, camera, { at: load.data.corners[pointed], size }, "#ffffff55");
  }
}

/** @param {Load} load @param {number} box @returns {HTMLElement[]} */
function boxDetails(load, box) {
  const step = /** @type {Step} */ (stepOf(load, box));
  const item = plan.items[step.item];
  const facts = [
    hasWeights && item.weight && weightText(item.weight),
    stops.length > 1 && `stop ${item.stop}`,
    item.group && `group ${item.group}`,
    item.class && `class ${item.class}`,
    item.handling,
    load.data.states[box],
  ];
  const lines = [
    ...(item.pallet ? palletContents(item.pallet) : []),
    item.pallet ? `Step ${step.number}` : `Box ${numberText(box + 1)}, step ${step.number}`,
    orientationText(step),
    placeText(load, load.data.corners[box]),
    facts.filter(Boolean).join(", "),
    ...item.attributes.map((attribute) => attribute.join(": ")),
    item.pallet ? "Click, tap again or press Enter to open it" : "",
  ];
  return [element("strong", "", item.name), ...lines.map((line) => element("div", "", line))];
}
