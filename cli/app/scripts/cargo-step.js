// Step 1: the list as it was understood, with its questions and warnings.

/** @import {Finding, Item, Problem} from "./types.js" */
import { button, byId, element, field, fill, guarded, menu, redraw, removeButton } from "./elements.js";
import { Grid } from "./grid.js";
import { numberInput } from "./number-input.js";
import { findingText, refusalOf } from "./plain-words.js";
import { QuantityInput, boxesToLoad } from "./quantities.js";
import { TYPED_NAME } from "./request.js";
import { answer, answerText } from "./roles.js";
import { sheetIndex } from "./sheet.js";
import { defineStep, goTo } from "./steps.js";
import { correct, currentReading, reading, work } from "./work.js";
import { LENGTH_UNITS, WEIGHT_UNITS, counted, numberText, sizeText, volumeText } from "./words.js";

const MOST_ITEMS_SHOWN = 500;
const CHARSETS = [
  "utf-8",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1254",
  "gbk",
  "big5",
  "shift_jis",
  "euc-kr",
];

const grid = new Grid();
/** What each part of the page was last drawn from. @type {Map<string, string>} */
const drawnFrom = new Map();
/** @type {QuantityInput[]} */
let itemQuantities = [];
let drawnFile = work.source?.file;
let showsItems = false;
let showsReading = false;

/**
 * Leaves a part alone while it would look the same, so that no click on it is lost.
 * @param {string} id @param {unknown} data @param {() => import("./elements.js").Content[]} content
 */
function drawPart(id, data, content) {
  const key = JSON.stringify(data ?? null);
  if (drawnFrom.get(id) !== key) redraw(byId(id), ...content());
  drawnFrom.set(id, key);
}

/** @param {Problem} problem @returns {string[][]} */
export function cargoTotals(problem) {
  /** @param {(item: Item) => number} each */
  const sum = (each) => problem.items.reduce((total, item) => total + boxesToLoad(item) * each(item), 0);
  const weight = sum((item) => item.weight ?? 0);
  return [
    ["Items", numberText(problem.items.length)],
    ["Boxes", numberText(sum(() => 1))],
    [
      "Volume",
      volumeText(
        sum((item) => item.length * item.width * item.height),
        problem,
      ),
    ],
    [
      "Weight",
      weight
        ? `${numberText(weight, weight < 100 ? 2 : 0)} ${problem.units?.weight ?? ""}`.trim()
        : "not given",
    ],
  ];
}

/** @param {Finding} finding */
function reveal({ rows, columns }) {
  showsItems = false;
  draw();
  grid.reveal(rows[0], columns[0]);
}

/** @param {Finding} finding @param {string} kind */
function findingCard(finding, kind) {
  const { rows, columns, answers } = finding;
  const choices = answers.map((one) => button("", answerText(one), () => answer(one)));
  const hasPlace = rows.length + columns.length > 0;
  const show =
    hasPlace &&
    button("link", rows.length > 0 ? `Go to row ${rows[0]}` : "Go to the column", () => reveal(finding));
  const title =
    kind === "warning"
      ? "Please check"
      : answers.some(({ option }) => option !== "skip-unsized")
        ? "Please answer"
        : "Please correct";
  const head = element("div", "finding-head", element("h2", "", title), show);
  return element(
    "section",
    `card finding ${kind}`,
    head,
    element("p", "", findingText(finding)),
    element("div", "answers", ...choices),
  );
}

function isBlank() {
  return work.source?.name === TYPED_NAME && Object.keys(work.corrections.edits).length === 0;
}

function findingCards() {
  if (!reading) return [];
  if (reading.isUnanswered) {
    const retry = element("div", "answers", button("", "Try again", currentReading));
    const words = [element("h2", "", "The list could not be read"), element("p", "", reading.refusal)];
    return [element("section", "card finding question", ...words, retry)];
  }
  if (isBlank()) {
    const text =
      "A row needs its three sides. Without a quantity it is one box. Write yes or no in the last two columns.";
    return [
      element(
        "section",
        "card finding",
        element("h2", "", "Type a row for each kind of box"),
        element("p", "quiet", text),
      ),
    ];
  }
  const { questions, warnings, refusal } = reading;
  const others = refusal && questions.length === 0 ? [refusalOf(reading)] : [];
  return [
    ...[...questions, ...others].map((one) => findingCard(one, "question")),
    ...warnings.map((one) => findingCard(one, "warning")),
  ];
}

/** @param {string} label @param {string} option @param {string[]} values */
function optionMenu(label, option, values) {
  const given = work.corrections.answers.find((one) => one.option === option);
  const choices = [["", "As found"], ...values.map((value) => [value, value])];
  return field(
    label,
    menu(choices, given?.value ?? "", (value) => (value ? answer({ option, value }) : withdraw(option))),
  );
}

/** @param {string} option @param {string} [value] */
function withdraw(option, value) {
  correct(
    (all) =>
      (all.answers = all.answers.filter((one) => one.option !== option || (value && one.value !== value))),
  );
}

function readingCard() {
  const { answers } = work.corrections;
  const chips = answers.map((one) =>
    element(
      "li",
      "",
      answerText(one),
      removeButton(`Withdraw: ${answerText(one)}`, () => withdraw(one.option, one.value)),
    ),
  );
  const isList = !!reading?.sheets.length;
  const instance = answers.find(({ option }) => option === "instance");
  const hasInstances = instance || reading?.error?.code === "several_instances";
  const number = numberInput(instance && Number(instance.value), { isWhole: true }, () => {});
  number.addEventListener("change", () => answer({ option: "instance", value: number.value || "1" }));
  return [
    element("h2", "", "How it was read"),
    ...(reading?.remarks ?? []).map((note) => element("p", "quiet", `${findingText(note)}.`)),
    chips.length > 0 && element("ul", { className: "chips", ariaLabel: "Your answers" }, ...chips),
    element(
      "div",
      "fields",
      optionMenu("Sizes without a unit", "unit", Object.keys(LENGTH_UNITS)),
      optionMenu("Weights without a unit", "weight-unit", Object.keys(WEIGHT_UNITS)),
      isList && optionMenu("Decimal mark", "decimal", ["point", "comma"]),
      !reading?.sheets[0]?.name && optionMenu("Encoding", "charset", CHARSETS),
      hasInstances && field("Instance", number),
    ),
  ];
}

/** The items as they will be loaded, which is all that a file without cells has to show. @param {Problem} problem */
function itemTable({ items, units }) {
  const shown = items.slice(0, MOST_ITEMS_SHOWN);
  itemQuantities = shown.map(() => new QuantityInput());
  const rows = shown.map((item, index) => {
    const texts = [
      item.id,
      sizeText(item, units?.length),
      item.weight ? `${numberText(item.weight)} ${units?.weight ?? ""}` : "",
      reading?.item_rules[index] ?? "",
    ];
    return element(
      "tr",
      "",
      ...texts.map((text) => element("td", "", text)),
      element("td", "", itemQuantities[index].input),
    );
  });
  const head = element(
    "tr",
    "",
    ...["Item", "Size", "Weight", "Handling", "Boxes to load"].map((title) =>
      element("th", { scope: "col" }, title),
    ),
  );
  return element("table", "", element("thead", "", head), element("tbody", "", ...rows));
}

function drawTable() {
  const [sheets, problem] = [reading?.sheets ?? [], reading?.problem];
  const isList = sheets.length > 0 && !(showsItems && problem);
  byId("grid").hidden = !isList;
  byId("views").hidden = sheets.length === 0;
  [byId("view-cells").ariaPressed, byId("view-items").ariaPressed] = [String(isList), String(!isList)];
  byId("view-items", HTMLButtonElement).disabled = !problem;
  byId("sheet-field").hidden = sheets.length < 2;
  drawPart(
    "sheet",
    sheets.map(({ name }) => name),
    () => sheets.map(({ name }) => new Option(name ?? "", name ?? "")),
  );
  byId("sheet", HTMLSelectElement).selectedIndex = sheetIndex();
  drawPart("items", !isList && problem && [problem.units, problem.items], () => [
    !isList && problem && itemTable(problem),
  ]);
  if (isList) return grid.draw();
  for (const [index, quantity] of itemQuantities.entries()) quantity.draw(problem?.items[index]);
  byId("pager").hidden = byId("letterhead").hidden = true;
  const isCut = problem && problem.items.length > MOST_ITEMS_SHOWN;
  byId("sheet-hint").textContent = isCut ? `All is read, but only ${MOST_ITEMS_SHOWN} items are shown.` : "";
}

function stateText() {
  if (!reading) return "Reading…";
  if (reading.isUnanswered) return "Not read";
  if (isBlank()) return "No cargo yet";
  const open = Math.max(reading.questions.length, Number(!reading.problem));
  if (open > 0) return `${counted(open, "thing")} to settle before packing`;
  return reading.warnings.length > 0
    ? `Read, with ${counted(reading.warnings.length, "warning")}`
    : "Read, and ready to pack";
}

function draw() {
  if (drawnFile !== work.source?.file) {
    grid.reset();
    drawnFrom.clear();
    showsItems = showsReading = false;
  }
  drawnFile = work.source?.file;
  byId("cargo-step").classList.toggle("typed", work.source?.name === TYPED_NAME);
  byId("list-name").textContent = work.source?.name ?? "";
  byId("list-state").textContent = stateText();
  drawTable();
  drawPart("findings", [reading?.questions, reading?.warnings, reading?.refusal, isBlank()], findingCards);
  const totals = reading?.problem
    ? cargoTotals(reading.problem)
    : ["Items", "Boxes", "Volume", "Weight"].map((name) => [name, "–"]);
  const entry = (/** @type {string[]} */ [name, value]) =>
    element("div", "", element("dt", "", name), element("dd", "", value));
  fill(byId("cargo-totals"), ...totals.map(entry));
  // The remedy for a file that does not open, or is no list, is among the reading's menus.
  showsReading ||= !!reading?.refusal && reading.sheets.length === 0;
  byId("reading").hidden = !showsReading;
  byId("explain").ariaExpanded = String(showsReading);
  byId("beside").hidden = !showsReading && !byId("findings").hasChildNodes();
  drawPart("reading", reading && [reading.remarks, reading.refusal, work.corrections.answers], readingCard);
}

export function startCargoStep() {
  const sheets = byId("sheet", HTMLSelectElement);
  sheets.onchange = () => answer({ option: "sheet", value: sheets.value });
  for (const id of ["view-cells", "view-items"]) {
    byId(id).onclick = () => {
      showsItems = id === "view-items";
      draw();
    };
  }
  byId("explain").onclick = () => {
    showsReading = !showsReading;
    draw();
    if (showsReading) byId("reading").scrollIntoView({ block: "nearest" });
  };
  byId("next").onclick = guarded(async () => {
    const now = await currentReading();
    if (!now?.questions.length) return goTo("equipment");
    const [{ rows, columns, answers }] = now.questions;
    if (isBlank()) grid.reveal(2);
    else if (rows.length > 0 || (columns.length > 0 && answers.length === 0)) reveal(now.questions[0]);
    else byId("findings").querySelector("button")?.focus();
    byId("findings").firstElementChild?.animate({ translate: ["0", "-6px", "6px", "0"] }, 250);
  });
  defineStep("cargo", draw);
}
