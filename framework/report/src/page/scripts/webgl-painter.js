// Draws all solids in one instanced call, and of each only the three faces that can be seen.

/** @import {Vector} from "./plan.js" */
/** @import {Painter} from "./scene.js" */
import { element } from "./elements.js";
import { CLEAR_BOX_PIXELS, EDGE_SHADE, FACE_LIGHT, ROUND_RIM, SOLID_LENGTH, fitCanvas } from "./scene.js";

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 at;
layout(location = 1) in vec3 size;
layout(location = 2) in vec3 grid;
layout(location = 3) in vec3 colour;
uniform vec3 target, right, up, away, shift;
out vec2 cell;
out vec3 point;
flat out vec3 paint, ray, roundAxis;
flat out float faceLight;
void main() {
  int axis = gl_VertexID / 4, across = (axis + 1) % 3, along = (axis + 2) % 3;
  vec2 place = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1);
  vec3 corner = vec3(0.0);
  corner[axis] = away[axis] < 0.0 ? 1.0 : 0.0;
  corner[across] = place.x;
  corner[along] = place.y;
  vec3 offset = at + corner * size - target;
  gl_Position = vec4(vec3(dot(offset, right), dot(offset, up), dot(offset, away)) + shift, 1.0);
  cell = place * vec2(grid[across], grid[along]);
  faceLight = vec3(${FACE_LIGHT})[axis];
  paint = colour / 255.0 * faceLight;
  point = 2.0 * corner - 1.0;
  ray = 2.0 * away / dot(away, away) / size;
  roundAxis = vec3(lessThan(grid, vec3(0.0)));
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform float density;
in vec2 cell;
in vec3 point;
flat in vec3 paint, ray, roundAxis;
flat in float faceLight;
out vec4 pixel;
// A cylinder is found by casting a ray from the face of its box. In its own measure it spans -1 to 1.
void paintCylinder() {
  vec3 from = point * (1.0 - roundAxis), to = ray * (1.0 - roundAxis);
  float outside = dot(from, from) - 1.0, rim = 1.0 - ${EDGE_SHADE}, light = outside > -${ROUND_RIM} ? rim : 1.0;
  if (outside > 0.0) {
    float a = dot(to, to), b = dot(from, to), root = b * b - a * outside;
    if (a == 0.0 || root < 0.0) discard;
    float way = (-b - sqrt(root)) / a, along = abs(dot(point + way * ray, roundAxis));
    if (way < 0.0 || along > 1.0) discard;
    light = (0.55 - 0.38 * dot(from + way * to, normalize(to))) * (along > 1.0 - ${ROUND_RIM} / 3.0 ? rim : 1.0) / faceLight;
    gl_FragDepth += way / 2.0;
  }
  pixel = vec4(min(paint * light, 1.0), 1.0);
}
void main() {
  vec2 across = dFdx(cell), down = dFdy(cell);
  gl_FragDepth = gl_FragCoord.z;
  if (roundAxis != vec3(0.0)) {
    paintCylinder();
    return;
  }
  vec2 cellPixels = inversesqrt(across * across + down * down + 1e-12);
  vec2 gap = abs(cell - round(cell)) * cellPixels;
  vec2 faintness = min(cellPixels / (density * float(${CLEAR_BOX_PIXELS})), 1.0);
  vec2 line = clamp(0.5 * density + 0.5 - gap, 0.0, 1.0) * faintness;
  pixel = vec4(min(paint, 1.0) * (1.0 - ${EDGE_SHADE} * max(line.x, line.y)), 1.0);
}`;

const FACE_TRIANGLES = [0, 4, 8].flatMap((face) => [0, 1, 2, 2, 1, 3].map((corner) => face + corner));

/** @param {() => void} lost Called if the browser takes WebGL away. @returns {Painter | null} */
export function webglPainter(lost) {
  const canvas = element("canvas", "webgl");
  // WebGL without a graphics card is slower than the canvas painter.
  const gl = canvas.getContext("webgl2", { failIfMajorPerformanceCaveat: true });
  const program = gl && linkProgram(gl);
  if (!gl || !program) return null;
  canvas.addEventListener("webglcontextlost", lost);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array(FACE_TRIANGLES), gl.STATIC_DRAW);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  const bytes = Float32Array.BYTES_PER_ELEMENT;
  for (let input = 0; input < SOLID_LENGTH / 3; input++) {
    gl.enableVertexAttribArray(input);
    gl.vertexAttribPointer(input, 3, gl.FLOAT, false, SOLID_LENGTH * bytes, input * 3 * bytes);
    gl.vertexAttribDivisor(input, 1);
  }
  /** @param {string} name @param {Vector} vector @param {number} factor */
  const set = (name, vector, factor) =>
    gl.uniform3fv(
      gl.getUniformLocation(program, name),
      vector.map((part) => part * factor),
    );
  let count = 0;
  return {
    canvas,
    take(solids) {
      count = solids.length / SOLID_LENGTH;
      gl.bufferData(gl.ARRAY_BUFFER, solids, gl.DYNAMIC_DRAW);
    },
    paint(camera, density) {
      const { width, height, middle, scale, target } = camera;
      fitCanvas(canvas, camera, density);
      gl.viewport(0, 0, canvas.width, canvas.height);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      set("target", target, 1);
      set("right", camera.right, (2 * scale) / width);
      set("up", camera.down, (-2 * scale) / height);
      // The target is the container's middle, so nothing is twice as far from it as the origin.
      set("away", camera.toViewer, -0.5 / Math.hypot(...target));
      set("shift", [(2 * middle[0]) / width - 1, 1 - (2 * middle[1]) / height, 0], 1);
      gl.uniform1f(gl.getUniformLocation(program, "density"), density);
      if (count) gl.drawElementsInstanced(gl.TRIANGLES, FACE_TRIANGLES.length, gl.UNSIGNED_SHORT, 0, count);
    },
  };
}

/** @param {WebGL2RenderingContext} gl @returns {WebGLProgram | null} */
function linkProgram(gl) {
  const program = gl.createProgram();
  /** @type {[number, string][]} */
  const sources = [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ];
  for (const [kind, source] of sources) {
    const shader = gl.createShader(kind);
    if (!shader) return null;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS) ? program : null;
}
