// Draws solids without WebGL, for paper and for machines with no graphics card. It keeps a depth
// for each pixel, because three boxes can hide each other in a ring that no order draws right.

/** @import {Vector} from "./plan.js" */
/** @import {Painter} from "./scene.js" */
import { Camera } from "./camera.js";
import { element } from "./elements.js";
import { AXES } from "./plan.js";
import { CLEAR_BOX_PIXELS, EDGE_SHADE, FACE_LIGHT, ROUND_RIM, SOLID_LENGTH, fitCanvas } from "./scene.js";
import { penOf } from "./shell.js";

/** @implements {Painter} */
export class CanvasPainter {
  canvas = element("canvas", "");
  /** @type {Float32Array} */
  solids = new Float32Array();
  image = new ImageData(1, 1);
  nearness = new Float32Array(1);
  density = 1;

  /** @param {Float32Array} solids */
  take(solids) {
    this.solids = solids;
  }

  /** @param {Camera} camera @param {number} density */
  paint(camera, density) {
    fitCanvas(this.canvas, camera, density);
    const { width, height } = this.canvas;
    if (this.image.width !== width || this.image.height !== height) {
      this.image = new ImageData(width, height);
      this.nearness = new Float32Array(width * height);
    }
    this.image.data.fill(0);
    this.nearness.fill(-Infinity);
    this.density = density;
    const [left, top] = camera.project([0, 0, 0]).map((place) => place * density);
    const right = camera.right.map((part) => part * camera.scale * density);
    const down = camera.down.map((part) => part * camera.scale * density);
    const { toViewer } = camera;
    const face = new Face();
    for (let start = 0; start < this.solids.length; start += SOLID_LENGTH) {
      for (let axis = 0; axis < 3; axis++) {
        face.select(this.solids, start, axis, toViewer[axis] > 0);
        face.measure(right, left, face.x);
        face.measure(down, top, face.y);
        face.measure(toViewer, 0, face.nearness);
        face.round = AXES.find((own) => this.solids[start + 6 + own] < 0) ?? -1;
        if (face.round >= 0) face.aim(this.solids, start, toViewer);
        this.fill(face);
      }
    }
    penOf(this.canvas).putImageData(this.image, 0, 0);
  }

  /**
   * Row by row. u and v run from 0 to 1 along the face's two sides.
   * @param {Face} face
   */
  fill(face) {
    const { x, y, nearness, grid, colour, round } = face;
    const { width, height, data } = this.image;
    const depths = this.nearness;
    const area = x[1] * y[2] - x[2] * y[1];
    if (Math.abs(area) < 1e-6) return;
    const uRight = y[2] / area,
      uDown = -x[2] / area,
      vRight = -y[1] / area,
      vDown = x[1] / area;
    const uPixels = 1 / (grid[0] * Math.sqrt(uRight * uRight + uDown * uDown));
    const vPixels = 1 / (grid[1] * Math.sqrt(vRight * vRight + vDown * vDown));
    const uShade = EDGE_SHADE * Math.min(1, uPixels / (this.density * CLEAR_BOX_PIXELS));
    const vShade = EDGE_SHADE * Math.min(1, vPixels / (this.density * CLEAR_BOX_PIXELS));
    const lineReach = 0.5 * this.density + 0.5;
    const nearerRight = uRight * nearness[1] + vRight * nearness[2];
    const firstRow = Math.max(0, Math.round(y[0] + Math.min(0, y[1]) + Math.min(0, y[2])));
    const endRow = Math.min(height, Math.round(y[0] + Math.max(0, y[1]) + Math.max(0, y[2])));
    for (let row = firstRow; row < endRow; row++) {
      const u = (0.5 - x[0]) * uRight + (row + 0.5 - y[0]) * uDown;
      const v = (0.5 - x[0]) * vRight + (row + 0.5 - y[0]) * vDown;
      const first = Math.ceil(Math.max(0, entersAt(u, uRight), entersAt(v, vRight)));
      const last = Math.min(width - 1, -entersAt(u, -uRight), -entersAt(v, -vRight));
      const rowNearness = nearness[0] + u * nearness[1] + v * nearness[2];
      for (let column = first; column <= last; column++) {
        const pixel = row * width + column;
        const near = rowNearness + column * nearerRight - (round < 0 ? 0 : face.castRay(u + column * uRight, v + column * vRight));
        if (near <= depths[pixel]) continue;
        depths[pixel] = near;
        const uLine = Math.min(1, lineReach - offWhole((u + column * uRight) * grid[0]) * uPixels);
        const vLine = Math.min(1, lineReach - offWhole((v + column * vRight) * grid[1]) * vPixels);
        const light = round < 0 ? 1 - Math.max(0, uLine * uShade, vLine * vShade) : face.light;
        data[4 * pixel] = colour[0] * light;
        data[4 * pixel + 1] = colour[1] * light;
        data[4 * pixel + 2] = colour[2] * light;
        data[4 * pixel + 3] = 255;
      }
    }
  }
}

/** One face of a solid. It is filled anew for each, so that a frame allocates nothing. */
class Face {
  corner = new Float64Array(3);
  axes = new Uint8Array(2);
  sides = new Float64Array(2);
  grid = new Float64Array(2);
  colour = new Float64Array(3);
  // Each of these holds the value at the corner, and its change along each of the two sides.
  x = new Float64Array(3);
  y = new Float64Array(3);
  nearness = new Float64Array(3);
  /** The axis of a cylinder, or -1. The next are in its own measure, in which it spans -1 to 1. */
  round = -1;
  point = new Float64Array(3);
  ray = new Float64Array(3);
  axis = 0;
  farEnd = false;
  /** Of the last ray's pixel, against the face's colour. */
  light = 1;

  /** @param {Float32Array} solids @param {number} start @param {Vector} toViewer */
  aim(solids, start, toViewer) {
    for (let axis = 0; axis < 3; axis++) this.ray[axis] = (-2 * toViewer[axis]) / solids[start + 3 + axis];
  }

  /** How far behind a point of the face the cylinder is. As in the fragment shader. @param {number} u @param {number} v */
  castRay(u, v) {
    const { point, ray, round } = this;
    point[this.axis] = this.farEnd ? 1 : -1;
    point[this.axes[0]] = 2 * u - 1;
    point[this.axes[1]] = 2 * v - 1;
    const i = (round + 1) % 3, j = (round + 2) % 3;
    const outside = point[i] ** 2 + point[j] ** 2 - 1;
    if (outside <= 0 && this.axis === round) return (this.light = outside > -ROUND_RIM ? 1 - EDGE_SHADE : 1), 0;
    const a = ray[i] ** 2 + ray[j] ** 2, b = point[i] * ray[i] + point[j] * ray[j];
    const way = (-b - Math.sqrt(b * b - a * outside)) / a;
    const along = Math.abs(point[round] + way * ray[round]);
    if (!(way > -1e-6 && along <= 1)) return Infinity;
    const facing = -((point[i] + way * ray[i]) * ray[i] + (point[j] + way * ray[j]) * ray[j]) / Math.sqrt(a);
    this.light = ((0.55 + 0.38 * facing) * (along > 1 - ROUND_RIM / 3 ? 1 - EDGE_SHADE : 1)) / FACE_LIGHT[this.axis];
    return way;
  }

  /** @param {Float32Array} solids @param {number} start @param {number} axis @param {boolean} farEnd */
  select(solids, start, axis, farEnd) {
    this.axis = axis;
    this.farEnd = farEnd;
    for (let part = 0; part < 3; part++) {
      this.corner[part] = solids[start + part];
      this.colour[part] = Math.min(255, solids[start + 9 + part] * FACE_LIGHT[axis]);
    }
    if (farEnd) this.corner[axis] += solids[start + 3 + axis];
    for (let side = 0; side < 2; side++) {
      this.axes[side] = (axis + 1 + side) % 3;
      this.sides[side] = solids[start + 3 + this.axes[side]];
      this.grid[side] = solids[start + 6 + this.axes[side]];
    }
  }

  /** @param {Vector} direction @param {number} origin @param {Float64Array} into */
  measure(direction, origin, into) {
    const { corner, axes, sides } = this;
    into[0] = origin + corner[0] * direction[0] + corner[1] * direction[1] + corner[2] * direction[2];
    into[1] = sides[0] * direction[axes[0]];
    into[2] = sides[1] * direction[axes[1]];
  }
}

/**
 * The least t for which `start + t * slope` lies between 0 and 1, give or take rounding.
 * @param {number} start @param {number} slope @returns {number}
 */
function entersAt(start, slope) {
  const slack = 1e-4;
  if (slope === 0) return start >= -slack && start <= 1 + slack ? -Infinity : Infinity;
  return ((slope > 0 ? -slack : 1 + slack) - start) / slope;
}

/** @param {number} number @returns {number} */
function offWhole(number) {
  return Math.abs(number - Math.floor(number + 0.5));
}
