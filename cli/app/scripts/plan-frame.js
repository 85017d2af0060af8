// The plan's own page, in a frame. It is the file that the user can download, so there is one 3D view.

/** @import {PlanPage} from "../../../framework/report/src/page/scripts/plan-page.js" */
import { byId, element } from "./elements.js";
import { acceptDrops } from "./opening.js";

const SHOWN_KEY = "moapack.shown.1";

/** The only markup that the app ever sets is the server's page, whose script the policy knows by its hash. */
const policy = /** @type {any} */ (globalThis).trustedTypes?.createPolicy("plan-page", {
  createHTML: String,
});

export class PlanFrame {
  /** @type {HTMLIFrameElement | null} */
  frame = null;
  /** @type {PlanPage | null} */
  page = null;
  /** Whether the user has turned or opened something in this page. */
  isTouched = false;
  paper = byId("paper").attachShadow({ mode: "open" });

  /** The new page is laid out behind the old one, so that nothing flickers. @param {string} html */
  async show(html) {
    const frame = element("iframe", { title: "The loading plan", className: "loading" });
    frame.srcdoc = policy?.createHTML(html) ?? html;
    await new Promise((resolve) => {
      frame.addEventListener("load", resolve, { once: true });
      byId("frames").append(frame);
    });
    const { planPage: page, document: inside } = /** @type {Window & {planPage: PlanPage}} */ (frame.contentWindow);
    page.embed();
    page.show(Number(sessionStorage.getItem(SHOWN_KEY)));
    page.addEventListener("show", () => sessionStorage.setItem(SHOWN_KEY, String(page.shown)));
    page.addEventListener("use", () => (this.isTouched = true));
    acceptDrops(inside);
    // Two frames: one to notice the new size, and one to draw. A hidden tab draws none.
    for (let count = 0; count < 2 && !document.hidden; count++) await new Promise(requestAnimationFrame);
    if (document.activeElement === this.frame) frame.focus();
    this.clear();
    frame.className = "";
    [this.frame, this.page] = [frame, page];
  }

  clear() {
    this.frame?.remove();
    this.frame = this.page = null;
    this.isTouched = false;
  }

  /** Puts the instruction where the browser's own Print finds it, in place of the app. @param {boolean} isWanted */
  layOutPaper(isWanted) {
    const instruction = isWanted && this.frame?.offsetParent ? this.page?.instruction() : undefined;
    const style = new CSSStyleSheet();
    style.replaceSync(instruction?.style ?? "");
    this.paper.adoptedStyleSheets = [style];
    this.paper.replaceChildren(...(instruction?.parts ?? []));
    document.body.classList.toggle("on-paper", !!instruction);
  }
}
