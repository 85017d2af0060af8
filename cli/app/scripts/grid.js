// The packing list as a table of fields. It is changed in place, so that typing is never interrupted.

import { ROWS_SHOWN } from "./api.js";
import { ColumnHead } from "./column-head.js";
import { byId, element, removeButton } from "./elements.js";
import { findingText } from "./plain-words.js";
import { QuantityInput } from "./quantities.js";
import { SheetView, pastedRows } from "./sheet.js";
import { changed, reading, typed } from "./work.js";
import { columnLetters, counted, numberText } from "./words.js";

const ROWS_A_PAGE = 100;
const MOST_COLUMNS = 100;
const EMPTY_ROWS = 3;
/** A column's width in letters. */
const WIDTH = { least: 10, most: 34 };
/** @type {Record<string, string>} */
const KIND_NAMES = {
  header: "heading",
  contents: "same carton",
  left_out: "left out",
  total: "total",
  remark: "not cargo",
};

class GridRow {
  /** @type {HTMLInputElement[]} */
  inputs = [];
  quantity = new QuantityInput();
  kind = element("span", "kind");

  /** @param {number} number @param {Grid} grid */
  constructor(number, grid) {
    this.number = number;
    this.remove = removeButton(`Remove row ${number}`, () => grid.removeRow(number));
    // Tab passes it, or a space in the next name would press it.
    Object.assign(this.remove, { tabIndex: -1, title: `Remove row ${number} (Alt+Delete)` });
    this.head = element("th", { scope: "row" }, String(number));
    this.end = element("td", "outcome", element("div", "", this.quantity.input, this.kind, this.remove));
    this.line = element("tr", "", this.head, this.end);
  }

  /** @param {SheetView} sheet @param {number} width */
  draw(sheet, width) {
    const { number, inputs } = this;
    while (inputs.length > width) inputs.pop()?.parentElement?.remove();
    while (inputs.length < width) {
      const ariaLabel = `${columnLetters(inputs.length)}${number}`;
      const input = element("input", {
        ariaLabel,
        size: 1,
        autocomplete: "off",
        spellcheck: false,
        enterKeyHint: "next",
      });
      inputs.push(input);
      this.end.before(element("td", "", input));
    }
    for (const [column, input] of inputs.entries()) {
      const [text, mark] = [sheet.text(number, column), sheet.marks.get(`${number} ${column}`)];
      if (input.value.trim() !== text || document.activeElement !== input) input.value = text;
      input.className = mark?.kind ?? (sheet.isEdited(number, column) ? "edited" : "");
      input.ariaInvalid = String(mark?.kind === "question");
      input.title = mark ? findingText(mark.finding) : text.length > WIDTH.least ? text : "";
    }
    const [understood, mark] = [sheet.understood.get(number), sheet.marks.get(`${number} *`)];
    const isFilled = inputs.some((input) => input.value);
    const isGuess = understood?.kind === "left_out" && !reading?.problem;
    const kind = isGuess ? "" : (understood?.kind ?? (isFilled && reading?.tables.length ? "remark" : ""));
    this.line.className = `is-${kind} ${mark?.kind ?? ""}`;
    this.head.title = mark ? findingText(mark.finding) : "";
    this.kind.textContent = KIND_NAMES[kind] ?? "";
    this.quantity.draw(kind === "cargo" ? reading?.problem?.items[understood?.item ?? -1] : undefined);
    this.remove.hidden = !isFilled || kind === "header";
  }
}

export class Grid {
  table = byId("grid", HTMLTableElement);
  sheet = new SheetView();
  /** @type {ColumnHead[]} */
  heads = [];
  /** @type {Map<number, GridRow>} */
  rows = new Map();
  /** Those of all pages. @type {number[]} */
  numbers = [];
  page = 0;
  showsLetterhead = false;
  /** What the cell with the focus held when it got that. */
  before = "";
  /** The column from which Tab has led to this cell. @type {number | undefined} */
  tabbedFrom;
  lastHead = element("th", { scope: "col", className: "outcome" }, "Boxes to load");

  constructor() {
    const { table } = this;
    table.rows[0].append(element("td", "corner"), this.lastHead);
    table.addEventListener("input", ({ target }) => this.type(target));
    table.addEventListener("focusin", ({ target }) => (this.before = this.placeOf(target)?.input.value ?? ""));
    table.addEventListener("change", ({ target }) => this.placeOf(target) && changed());
    table.addEventListener("pointerdown", () => (this.tabbedFrom = undefined));
    table.addEventListener("keydown", (event) => this.moveByKey(event));
    table.addEventListener("paste", (event) => {
      const [place, rows] = [
        this.placeOf(event.target),
        pastedRows(event.clipboardData?.getData("text/plain") ?? ""),
      ];
      if (!place || rows.flat().length < 2) return;
      event.preventDefault();
      // Rows that were removed are not shown, and stay empty.
      const shown = this.numbers.filter((number) => number >= place.row);
      const rowOf = (/** @type {number} */ down) => shown[down] ?? shown[shown.length - 1] + down - shown.length + 1;
      for (const [down, cells] of rows.entries()) this.sheet.write(rowOf(down), place.column, cells);
      changed();
    });
    byId("earlier").onclick = () => this.turnTo(this.page - 1);
    byId("later").onclick = () => this.turnTo(this.page + 1);
    byId("letterhead").onclick = () => {
      this.showsLetterhead = !this.showsLetterhead;
      this.turnTo(0);
    };
  }

  /** @param {EventTarget | null} target */
  placeOf(target) {
    if (!(target instanceof HTMLInputElement)) return null;
    const row = [...this.rows.values()].find(({ inputs }) => inputs.includes(target));
    return row ? { row: row.number, column: row.inputs.indexOf(target), input: target } : null;
  }

  /** @param {EventTarget | null} target */
  type(target) {
    const place = this.placeOf(target);
    if (!place) return;
    this.sheet.write(place.row, place.column, [place.input.value]);
    typed(target);
  }

  /** @param {KeyboardEvent} event */
  moveByKey(event) {
    const place = this.placeOf(event.target);
    if (place && event.altKey && event.key === "Delete") return this.removeRow(place.row);
    if (!place || event.isComposing || event.ctrlKey || event.altKey || event.metaKey) return;
    const { row, column, input } = place;
    if (event.key === "Escape") {
      if (input.value === this.before) return byId("next").focus();
      input.value = this.before;
      this.type(input);
      return changed();
    }
    if (event.key === "Tab") this.tabbedFrom ??= column;
    const isAll = input.selectionStart === 0 && input.selectionEnd === input.value.length;
    /** @type {Record<string, number[] | false>} */
    const moves = {
      Enter: [event.shiftKey ? -1 : 1, (this.tabbedFrom ?? column) - column],
      ArrowDown: [1, 0],
      ArrowUp: [-1, 0],
      ArrowLeft: !event.shiftKey && (isAll || input.selectionEnd === 0) && [0, -1],
      ArrowRight: !event.shiftKey && (isAll || input.selectionStart === input.value.length) && [0, 1],
    };
    const [down, across] = moves[event.key] || [];
    const next = this.numbers[this.numbers.indexOf(row) + down];
    if (next === undefined) return;
    event.preventDefault();
    this.tabbedFrom = undefined;
    this.reveal(next, Math.max(0, column + across));
  }

  /** Puts the focus on a cell, or without a row on the column's menu. @param {number | undefined} row @param {number} [column] */
  reveal(row, column = 0) {
    if (row === undefined) return this.heads[column]?.role.focus();
    if (!this.rows.has(row)) {
      if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
      this.turnTo(Math.max(0, Math.floor(this.numbers.indexOf(row) / ROWS_A_PAGE)));
    }
    const input = this.rows.get(row)?.inputs[column];
    input?.focus();
    input?.select();
  }

  /** @param {number} number */
  removeRow(number) {
    const column = this.placeOf(document.activeElement)?.column;
    this.sheet.write(number, 0, Array.from({ length: Math.max(this.sheet.width(), this.heads.length) }, () => ""));
    changed();
    if (column !== undefined) this.reveal(this.numbers[this.numbers.indexOf(number) + 1], column);
  }

  /** @param {number} page */
  turnTo(page) {
    this.page = page;
    this.draw();
    byId("scroller").scrollTop = 0;
  }

  /** Begins anew, for another file or sheet. */
  reset() {
    for (const { line } of this.rows.values()) line.remove();
    Object.assign(this, { rows: new Map(), page: 0, showsLetterhead: false });
  }

  draw() {
    const sheet = new SheetView();
    if (sheet.index !== this.sheet.index) this.reset();
    this.sheet = sheet;
    this.numbers = this.rowNumbers();
    const pages = Math.ceil(this.numbers.length / ROWS_A_PAGE);
    this.page = Math.max(0, Math.min(this.page, pages - 1));
    const shown = this.numbers.slice(this.page * ROWS_A_PAGE, (this.page + 1) * ROWS_A_PAGE);
    // One more column is there to be filled.
    const width = Math.min(sheet.width() + 1, MOST_COLUMNS);
    this.drawRows(shown, width);
    this.drawHeads(shown, width);
    byId("pager").hidden = pages < 2;
    byId("page-text").textContent = `Rows ${numberText(shown[0] ?? 0)} to ${numberText(shown.at(-1) ?? 0)}`;
    byId("earlier", HTMLButtonElement).disabled = this.page === 0;
    byId("later", HTMLButtonElement).disabled = this.page === pages - 1;
    byId("sheet-hint").textContent =
      sheet.isWhole && sheet.width() <= MOST_COLUMNS
        ? "Type in any cell, or paste rows. Your file is not changed."
        : `All is read, but only ${numberText(ROWS_SHOWN)} rows and ${MOST_COLUMNS} columns are shown.`;
  }

  /** The filled rows, the one that is typed in, and some to add to. The letterhead is folded away. */
  rowNumbers() {
    const { sheet } = this;
    const filled = sheet.filledRows();
    const top = reading?.tables[0]?.header_rows[0] ?? 0;
    const marked = new Set(
      [...(reading?.questions ?? []), ...(reading?.warnings ?? [])].flatMap(({ rows }) => rows),
    );
    const folded = new Set(filled.filter((number) => number < top && !marked.has(number)));
    const toggle = byId("letterhead");
    toggle.hidden = folded.size === 0;
    toggle.textContent = `${this.showsLetterhead ? "Hide" : "Show"} ${counted(folded.size, "row")} above the table`;
    const empty = Array.from(
      { length: sheet.isWhole ? EMPTY_ROWS : 0 },
      (_, index) => (filled.at(-1) ?? 0) + index + 1,
    );
    const focused = this.placeOf(document.activeElement)?.row ?? [];
    const all = filled.filter((number) => this.showsLetterhead || !folded.has(number)).concat(empty, focused);
    return [...new Set(all)].toSorted((a, b) => a - b);
  }

  /** @param {number[]} shown @param {number} width */
  drawRows(shown, width) {
    for (const [number, { line }] of this.rows) {
      if (shown.includes(number)) continue;
      this.rows.delete(number);
      line.remove();
    }
    const [body] = this.table.tBodies;
    for (const [position, number] of shown.entries()) {
      const row = this.rows.get(number) ?? new GridRow(number, this);
      if (!this.rows.has(number)) body.insertBefore(row.line, body.rows[position] ?? null);
      this.rows.set(number, row);
      row.draw(this.sheet, width);
    }
  }

  /** @param {number[]} shown @param {number} width */
  drawHeads(shown, width) {
    const { heads, sheet } = this;
    const filledWidth = sheet.width();
    while (heads.length > width) heads.pop()?.cell.remove();
    while (heads.length < width) {
      heads.push(new ColumnHead(heads.length));
      this.lastHead.before(heads[heads.length - 1].cell);
    }
    const measured = shown.filter(
      (number) => !["remark", "total"].some((kind) => this.rows.get(number)?.line.matches(`.is-${kind}`)),
    );
    for (const head of heads) {
      head.draw(sheet);
      head.role.hidden = head.column >= filledWidth;
      const lengths = measured.map((number) => sheet.text(number, head.column).length);
      const letters = Math.max(WIDTH.least, head.role.selectedOptions[0].text.length + 3, ...lengths);
      head.cell.style.setProperty("--letters", String(Math.min(letters, WIDTH.most)));
    }
  }
}
