// The menus above a column: what it holds, and its unit.

/** @import {SheetView} from "./sheet.js" */
import { settings } from "./api.js";
import { element, fill, menu } from "./elements.js";
import { answer, columnOf, pairOf, roleLabel, setRole, unitsOfRole } from "./roles.js";
import { reading, work } from "./work.js";
import { columnLetters } from "./words.js";

/** @param {string} label */
function prompt(label) {
  return element("option", { value: "", disabled: true, hidden: true }, label);
}

export class ColumnHead {
  key = "";
  hasUnit = false;

  /** @param {number} column */
  constructor(column) {
    const letters = columnLetters(column);
    this.column = column;
    this.role = menu([], "", (key) => setRole(column, key));
    this.role.ariaLabel = `What column ${letters} holds`;
    const group = (/** @type {string} */ label) =>
      element(
        "optgroup",
        { label },
        ...settings.columns.filter(([topic]) => topic === label).map(([, key, name]) => new Option(name, key)),
      );
    const topics = new Set(settings.columns.map(([topic]) => topic));
    this.role.append(prompt("Choose…"), ...[...topics].map(group));
    this.unit = menu([], "", (unit) => this.setUnit(unit));
    Object.assign(this.unit, { ariaLabel: `Unit of column ${letters}`, className: "unit" });
    const top = element("div", "letter", element("span", "", letters), this.unit);
    this.cell = element("th", { scope: "col" }, top, this.role);
  }

  /** @param {string} unit */
  setUnit(unit) {
    const option = unitsOfRole(this.key)?.option;
    // Sides that share a unit change it together.
    const sides = (reading?.tables[0]?.columns ?? []).filter(({ key }) => unitsOfRole(key ?? "")?.option === "unit");
    const key = option === "unit" && new Set(sides.map((side) => side.unit)).size === 1 ? "size" : this.key;
    answer(
      this.hasUnit || !option
        ? { option: "column-unit", value: `${key}=${unit}` }
        : { option, value: unit },
    );
  }

  /** The reader shows its guess where it asks, but the menus stay open for the answer. @param {SheetView} sheet */
  draw(sheet) {
    const understood = reading?.tables[0]?.columns[this.column];
    const chosen = work.corrections.answers.find((one) => one.column === this.column);
    const guesses = (reading?.questions ?? []).flatMap(({ answers }) => answers.slice(0, 1));
    const isAsked = guesses.some((one) => columnOf(one) === this.column);
    const unread = reading?.tables.length ? "ignore" : "";
    this.key = isAsked ? "" : (understood?.key ?? (chosen && !understood ? pairOf(chosen)[0] : unread));
    const isOffered = [...this.role.options].some(({ value }) => value === this.key);
    if (!isOffered) this.role.add(new Option(roleLabel(this.key), this.key));
    this.role.value = this.key;

    const units = unitsOfRole(this.key);
    this.hasUnit = !!understood?.unit && !guesses.some(({ option }) => option === units?.option);
    const isDoubted = guesses.some(
      (one) => one.option === "column-unit" && unitsOfRole(pairOf(one)[0])?.option === units?.option,
    );
    if (this.unit.options[1]?.value !== units?.names[0]) {
      fill(this.unit, prompt("unit?"), ...(units?.names ?? []).map((name) => new Option(name)));
    }
    this.unit.hidden = !units;
    this.unit.value = this.hasUnit && !isDoubted ? (understood?.unit ?? "") : "";

    const mark = sheet.marks.get(`* ${this.column}`);
    const isOpen = isAsked || (units && (isDoubted || guesses.some(({ option }) => option === units.option)));
    this.cell.className = isOpen ? "question" : (mark?.kind ?? (this.key === "ignore" ? "unread" : ""));
  }
}
