// The loading instruction that is printed in place of the page.

/** @import {Container, Load, LoadData, Step} from "./plan.js" */
import { byId, card, element } from "./elements.js";
import { loadMeters, loadTotals, planTotals } from "./figures.js";
import { floorPlans } from "./from-above.js";
import { palletSheet } from "./pallet-sheet.js";
import { Illustrator, OVERVIEW_PICTURE, PALLET_PICTURE, STEP_PICTURE } from "./pictures.js";
import { palletsIn, plan, sum, unpackLoad } from "./plan.js";
import { axleCards, cargoTable, cautionList, planCards, stepTable, warningCards } from "./tables.js";
import { cargoText, containerText, gridText, loadTitle, numberText, numbersText, positionText, roundRows, sidesText, sizeText, stepNotes, stepTitle, turnText } from "./words.js";

/** With more steps than this, several share a picture, or the browser would run out of memory. */
const MOST_PICTURES = 400;
/** All the pictures together, at four bytes a pixel. */
const MOST_PICTURE_PIXELS = 50e6;
/** About 250 dots an inch. */
const PRINT_DENSITY = 2.5;
/** With more containers than this, they no longer start a page each. */
const MOST_PAGE_BREAKS = 100;
const CONVENTIONS =
  "A position is that of a group's corner nearest the front wall, the left wall and the floor. " +
  "A step's size is that of one box as it lies: deep × across × high.";

/** @param {LoadData} data @returns {boolean} */
function isPallet(data) {
  return plan.containers[data.container].deck !== null;
}

/**
 * Pallets have their layers, and a container of nothing but pallets has its floor plan.
 * @param {LoadData} data @returns {number}
 */
function stepsToIllustrate(data) {
  return isPallet(data) || palletsIn(data).length === data.steps.length ? 0 : data.steps.length;
}

/** @param {LoadData[]} loads @returns {HTMLElement[]} */
export function instruction(loads) {
  const stepsAPicture = Math.max(1, Math.ceil(sum(loads, stepsToIllustrate) / MOST_PICTURES));
  // Where one picture would hold all of a container's steps, the overview is that picture.
  /** @param {LoadData} load */
  const stepPictures = (load) => {
    const steps = stepsToIllustrate(load);
    return stepsAPicture > 1 && steps <= stepsAPicture ? 0 : Math.ceil(steps / stepsAPicture);
  };
  const [overviewArea, palletArea, stepArea] = [OVERVIEW_PICTURE, PALLET_PICTURE, STEP_PICTURE].map(
    ({ width, height }) => width * height,
  );
  const area = sum(loads, (load) =>
    isPallet(load) ? palletArea : overviewArea + stepPictures(load) * stepArea,
  );
  const illustrator = new Illustrator(Math.min(PRINT_DENSITY, Math.sqrt(MOST_PICTURE_PIXELS / area)));
  const containers = loads.filter((load) => !isPallet(load)).length;
  const sections = loads.map((data) => {
    const load = unpackLoad(data);
    // A pallet's sheet goes to whoever builds it.
    const hasOwnPage = loads.length > 1 && (isPallet(data) || containers <= MOST_PAGE_BREAKS);
    const style = hasOwnPage ? "load own-page" : "load";
    if (isPallet(data)) return sheet(`${style} pallet`, data, palletSheet(load, illustrator));
    const steps = stepPictures(data)
      ? illustratedSteps(load, stepsAPicture, illustrator)
      : stepTable(load, load.steps, Infinity);
    return sheet(style, data, [...loadSheet(load, illustrator), card("Steps", `${sidesText(load.container)}. ${CONVENTIONS}`, steps)]);
  });
  const isPart = loads.length < plan.loads.length + plan.palletLoads.length;
  const head = element("header", "", element("h1", "", "Loading instruction"));
  if (!isPart && loads.length !== 1) head.append(element("dl", "totals", ...planTotals(true)));
  if (isPart) {
    sections[0]?.classList.remove("own-page");
    return [head, ...warningCards(), ...sections];
  }
  return loads.length > 1
    ? [head, ...warningCards(), ...planCards(Infinity), ...sections]
    : [head, ...warningCards(), ...sections, ...planCards(Infinity)];
}

/**
 * It is laid out as a table, because every browser repeats a table's head on each page.
 * @param {string} style @param {LoadData} data @param {HTMLElement[]} parts @returns {HTMLElement}
 */
function sheet(style, data, parts) {
  const head = element("div", "running-head", element("div", "", [plan.name, loadTitle(data)].filter(Boolean).join(" · ")));
  return element("section", style, head, element("div", "sheet-body", ...parts));
}

/** What is written in by hand. @param {Container} container @returns {HTMLElement} */
function blanks({ noun }) {
  const labels = ["Reference", noun === "truck" ? "Registration" : "Container no.", "Seal no.", "Date", "Signature"];
  const blank = (/** @type {string} */ label, /** @type {number} */ index) =>
    element("div", "", element("span", "quiet", label), element("b", "", index ? "" : (plan.name ?? "")));
  return element("div", "blanks", ...labels.map(blank));
}

/** @param {Load} load @param {Illustrator} illustrator @returns {HTMLElement} */
export function overviewCard(load, illustrator) {
  const meters = element("div", "meters", ...loadMeters(load, true));
  const overview = element("div", "overview", illustrator.overview(load), meters);
  return card(loadTitle(load.data), containerText(load), overview);
}

/** @param {Load} load @param {Illustrator} illustrator @returns {HTMLElement[]} */
function loadSheet(load, illustrator) {
  return [
    element("dl", "totals", ...loadTotals(load.data)),
    blanks(load.container),
    overviewCard(load, illustrator),
    cautionList(load.data),
    ...floorPlans(load),
    ...axleCards(load, Infinity),
    card("Cargo", cargoText(load.data), cargoTable(load, Infinity)),
  ];
}

/**
 * @param {Load} load @param {number} stepsAPicture @param {Illustrator} illustrator @returns {HTMLElement}
 */
function illustratedSteps(load, stepsAPicture, illustrator) {
  const list = element("div", stepsAPicture === 1 ? "steps" : "");
  for (let first = 0; first < load.steps.length; first += stepsAPicture) {
    const steps = load.steps.slice(first, first + stepsAPicture);
    const picture = illustrator.steps(load, steps);
    list.append(
      stepsAPicture === 1
        ? stepCard(load, steps[0], picture)
        : element("div", "shared-picture", picture, stepTable(load, steps, Infinity)),
    );
  }
  return list;
}

/** @param {Load} load @param {Step} step @param {HTMLCanvasElement} picture @returns {HTMLElement} */
function stepCard(load, step, picture) {
  const item = plan.items[step.item];
  const where = plan.loads.length > 1 ? `in ${load.container.noun} ${numbersText(load.data)}` : "loaded";
  const progress = `${numberText(step.end)} of ${numberText(load.data.corners.length)} ${where}`;
  /** @param {string} title @param {string} text */
  const fact = (title, text) => element("p", "lines", element("b", "", title), `\n${text}`);
  const rows = roundRows(load, step);
  const separator = step.blocks.length > 2 ? ", " : "\n";
  const number = element("span", "step-number", `Step ${step.number}`);
  return element(
    "article",
    "step",
    element("h3", "", number, element("span", "name", stepTitle(step)), element("span", "tick")),
    picture,
    element(
      "div",
      "",
      fact(turnText(step), sizeText(step.size)),
      ...(rows ? [fact(rows.text, positionText(rows.at))] : []),
      ...(rows ? [] : step.blocks).map((block) =>
        fact(
          item.pallet ? "1 pallet" : gridText(block.grid),
          positionText(block.at).replaceAll(", ", separator),
        ),
      ),
    ),
    element("p", "notes quiet", element("span", "", stepNotes(load, step)), progress),
  );
}

/**
 * Has the instruction ready whenever the page is laid out for paper.
 * @param {() => LoadData[]} chosenLoads @returns {() => void} It prints.
 */
export function offerInstruction(chosenLoads) {
  /** @type {LoadData[] | null} */
  let built = null;
  const build = () => {
    const loads = chosenLoads();
    if (built?.length === loads.length && built.every((load, index) => load === loads[index])) return;
    built = loads;
    byId("instruction").replaceChildren();
    for (const part of instruction(loads)) byId("instruction").append(part);
  };
  const paper = matchMedia("print");
  addEventListener("beforeprint", build);
  paper.addEventListener("change", () => paper.matches && build());
  if (paper.matches) build();
  return () => (build(), print());
}
