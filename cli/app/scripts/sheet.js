// The cells of the sheet that is read, with the user's edits over them.

/** @import {Finding, Row} from "./types.js" */
import { reading, work } from "./work.js";
import { columnIndex, columnLetters } from "./words.js";

/** The index of the sheet that is read, or else of the first that holds something. */
export function sheetIndex() {
  const sheets = reading?.sheets ?? [];
  const chosen = work.corrections.answers.find(({ option }) => option === "sheet")?.value;
  const found = [
    sheets.findIndex(({ name }) => name === chosen),
    Number(chosen) - 1,
    sheets.findIndex(({ name }) => name === reading?.tables[0]?.sheet),
    sheets.findIndex((sheet) => sheet.last_row > 0),
  ];
  return found.find((index) => index in sheets) ?? 0;
}

export class SheetView {
  index = sheetIndex();
  original = reading?.sheets[this.index]?.rows ?? {};
  /** Of the file, which may have more rows than the server shows. */
  lastRow = reading?.sheets[this.index]?.last_row ?? 0;
  isWhole = this.lastRow === 0 || this.lastRow in this.original;
  /** @type {Map<number, string[]>} */
  cells = new Map(Object.entries(this.original).map(([number, cells]) => [Number(number), [...cells]]));
  /** @type {Map<number, Pick<Row, "kind" | "item">>} */
  understood = new Map();
  /** By row and column, with `*` for all. @type {Map<string, {finding: Finding, kind: string}>} */
  marks = new Map();

  constructor() {
    for (const [place, text] of Object.entries(work.corrections.edits)) {
      const [, sheet, letters, row] = /^(\d+)!([A-Z]+)(\d+)$/.exec(place) ?? [];
      if (Number(sheet) !== this.index + 1) continue;
      const cells = this.cells.get(Number(row)) ?? [];
      cells[columnIndex(letters)] = text;
      this.cells.set(Number(row), cells);
    }
    for (const table of reading?.tables ?? []) {
      for (const number of table.header_rows) this.understood.set(number, { kind: "header", item: null });
      for (const row of table.rows) this.understood.set(row.number, row);
    }
    for (const finding of reading?.warnings ?? []) this.mark(finding, "warning");
    for (const finding of reading?.questions ?? []) this.mark(finding, "question");
  }

  /** @param {Finding} finding @param {string} kind */
  mark(finding, kind) {
    for (const row of finding.rows.length > 0 ? finding.rows : ["*"]) {
      for (const column of finding.columns.length > 0 ? finding.columns : ["*"]) {
        this.marks.set(`${row} ${column}`, { finding, kind });
      }
    }
  }

  /** The numbers of the rows that hold something. */
  filledRows() {
    const filled = [...this.cells].filter(([, cells]) => cells.some(Boolean));
    return filled.map(([number]) => number).toSorted((a, b) => a - b);
  }

  width() {
    return [...this.cells.values()].reduce(
      (most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1),
      0,
    );
  }

  /** @param {number} row @param {number} column */
  text(row, column) {
    return this.cells.get(row)?.[column] ?? "";
  }

  /** @param {number} row @param {number} column */
  isEdited(row, column) {
    return row in this.original && this.text(row, column) !== (this.original[row][column] ?? "");
  }

  /** Changes the work's edits. The caller reports that. @param {number} row @param {number} left @param {string[]} cells */
  write(row, left, cells) {
    const { edits } = work.corrections;
    for (const [across, text] of cells.entries()) {
      const place = `${this.index + 1}!${columnLetters(left + across)}${row}`;
      if (text.trim() === (this.original[row]?.[left + across] ?? "")) delete edits[place];
      else edits[place] = text.trim();
    }
  }
}

/** Rows as a spreadsheet copies them: tabs part the cells, and quotes hold a line break. @param {string} text */
export function pastedRows(text) {
  /** @type {string[][]} */
  const rows = [[]];
  const cell = /(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g;
  for (const [, quoted, plain, end] of text.replaceAll(/\r\n?/g, "\n").replace(/\n?$/, "\n").matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}
