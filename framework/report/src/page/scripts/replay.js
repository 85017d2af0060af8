// The slider and buttons that go through the loading order.

import { byId, element } from "./elements.js";
import { stepOf } from "./plan.js";
import { Viewer } from "./viewer.js";
import { blockTexts, numberText, orientationText, piecesText, stepTitle } from "./words.js";

const MILLISECONDS_A_BOX = 160;
const LONGEST_REPLAY_MILLISECONDS = 20000;

export class Replay {
  slider = /** @type {HTMLInputElement} */ (byId("slider"));
  frameRequest = 0;

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.slider.oninput = () => this.stopAt(this.slider.valueAsNumber);
    byId("play").onclick = () => (this.frameRequest ? this.stopAt(viewer.loaded) : this.play());
    byId("previous-step").onclick = () => this.stopAt(stepOf(viewer.load, viewer.loaded - 1)?.start ?? 0);
    // After the last step comes the first, so that a crew can start from the full load.
    byId("next-step").onclick = () =>
      this.stopAt((stepOf(viewer.load, viewer.loaded) ?? viewer.load.steps[0])?.end ?? 0);
  }

  /** @returns {number} */
  get total() {
    return this.viewer.load.data.corners.length;
  }

  /** @param {number} loaded */
  stopAt(loaded) {
    cancelAnimationFrame(this.frameRequest);
    this.frameRequest = 0;
    byId("play").setAttribute("aria-pressed", "false");
    this.show(loaded);
  }

  play() {
    const first = this.viewer.loaded < this.total ? this.viewer.loaded : 0;
    const pace = Math.min(MILLISECONDS_A_BOX, LONGEST_REPLAY_MILLISECONDS / this.total);
    const start = performance.now();
    const advance = () => {
      const loaded = first + Math.floor((performance.now() - start) / pace);
      if (loaded >= this.total) return this.stopAt(this.total);
      if (loaded !== this.viewer.loaded) this.show(loaded);
      this.frameRequest = requestAnimationFrame(advance);
    };
    byId("play").setAttribute("aria-pressed", "true");
    advance();
  }

  /** @param {number} loaded */
  show(loaded) {
    const { load } = this.viewer;
    Object.assign(this.slider, { max: this.total, value: loaded });
    byId("progress").textContent = `${numberText(loaded)} of ${piecesText(load.data)}`;
    const step = stepOf(load, loaded - 1);
    const title = step ? `Step ${step.number} of ${load.steps.length}: ${stepTitle(step)}` : "Empty";
    const how = step ? `${orientationText(step)}. ${blockTexts(load, step).join("; ")}.` : "";
    byId("caption").replaceChildren(element("strong", "", title), element("span", "quiet", how));
    this.viewer.change({ loaded });
  }
}
