// A parallel projection, so that equal boxes look equal wherever they stand.

/** @import {Cuboid, Vector} from "./plan.js" */
import { AXES, clamp } from "./plan.js";

/** @typedef {{turn: number, tilt: number}} Angles In degrees. At 0 and 0 one looks in at the door. */

/** @param {Vector} a @param {Vector} b @returns {number} */
function dot(a, b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/**
 * Bit n of a corner's index says whether it is at the far end of axis n.
 * @param {Cuboid} cuboid @returns {Vector[]}
 */
export function cornersOf({ at, size }) {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    AXES.map((axis) => at[axis] + ((bits >> axis) & 1) * size[axis]),
  );
}

export class Camera {
  right = [0, 1, 0];
  down = [0, 0, -1];
  toViewer = [1, 0, 0];

  /**
   * Looks at the middle of `subject`, from as near as shows all of it.
   * @param {Cuboid} subject @param {Angles} angles
   * @param {number} width @param {number} height @param {number} margin All in pixels.
   */
  constructor(subject, angles, width, height, margin) {
    this.width = width;
    this.height = height;
    this.target = AXES.map((axis) => subject.at[axis] + subject.size[axis] / 2);
    /** Where the target lies in the picture. */
    this.middle = [width / 2, height / 2];
    this.angles = angles;
    this.orbit(0, 0);
    /** @param {Vector} direction @param {number} room */
    const fit = (direction, room) =>
      Math.max(room - 2 * margin, 1) / dot(direction.map(Math.abs), subject.size);
    /** Pixels for a unit of length. */
    this.scale = Math.min(fit(this.right, width), fit(this.down, height));
    this.fittingScale = this.scale;
  }

  /** @param {number} moreTurn @param {number} moreTilt */
  orbit(moreTurn, moreTilt) {
    this.angles = { turn: this.angles.turn + moreTurn, tilt: clamp(this.angles.tilt + moreTilt, 0, 90) };
    const [turn, tilt] = [this.angles.turn, this.angles.tilt].map((degrees) => (degrees * Math.PI) / 180);
    const { sin, cos } = Math;
    this.right = [-sin(turn), cos(turn), 0];
    this.down = [sin(tilt) * cos(turn), sin(tilt) * sin(turn), -cos(tilt)];
    this.toViewer = [cos(tilt) * cos(turn), cos(tilt) * sin(turn), sin(tilt)];
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.middle = [this.middle[0] + right, this.middle[1] + down];
  }

  /** @param {number} factor @param {number[]} pixel It stays where it is. */
  zoom(factor, pixel) {
    const [farthest, nearest] = [this.fittingScale / 4, this.fittingScale * 60];
    const change = clamp(this.scale * factor, farthest, nearest) / this.scale;
    this.scale *= change;
    this.middle = this.middle.map((middle, side) => pixel[side] + (middle - pixel[side]) * change);
  }

  /** @param {Vector} point @returns {[number, number]} */
  project(point) {
    const offset = AXES.map((axis) => (point[axis] - this.target[axis]) * this.scale);
    return [this.middle[0] + dot(offset, this.right), this.middle[1] + dot(offset, this.down)];
  }

  /**
   * The level movement that looks like one in the picture. Seen from the side, up and down give none.
   * @param {number} right @param {number} down @returns {Vector}
   */
  levelMovement(right, down) {
    const rise = this.toViewer[2];
    const depth = rise < 0.1 ? 0 : down / rise ** 2;
    return [0, 1].map((axis) => (right * this.right[axis] + depth * this.down[axis]) / this.scale);
  }

  /**
   * One of the points that a pixel shows.
   * @param {number[]} pixel @returns {Vector}
   */
  pointAt(pixel) {
    const [right, down] = pixel.map((place, side) => (place - this.middle[side]) / this.scale);
    return AXES.map((axis) => this.target[axis] + right * this.right[axis] + down * this.down[axis]);
  }
}
