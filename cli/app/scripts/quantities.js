// "Boxes to load": how many of an item go, without touching its list.

/** @import {Item, Reading} from "./types.js" */
import { settings } from "./api.js";
import { numberInput } from "./number-input.js";
import { reading, work } from "./work.js";
import { numberText } from "./words.js";

/** @type {WeakMap<Reading, Map<Item, string>>} */
const rowsOfItems = new WeakMap();

/** An item is known by its row, as names repeat and get corrected. Without a table, its name cannot change. @param {Item} item */
function keyOf(item) {
  if (reading && !rowsOfItems.has(reading)) {
    const items = reading.problem?.items ?? [];
    const pairs = reading.tables.flatMap(({ sheet, rows }) =>
      rows
        .filter(({ kind }) => kind === "cargo")
        .map((row) => /** @type {const} */ ([items[row.item ?? -1], `${sheet ?? ""}\n${row.number}`])),
    );
    rowsOfItems.set(reading, new Map(pairs));
  }
  return (reading && rowsOfItems.get(reading)?.get(item)) ?? item.id;
}

/** A correction of the list itself holds over an earlier change of its quantity. @param {Item} item */
export function changeOf(item) {
  const keys = [keyOf(item), item.id];
  return work.corrections.quantities.find(({ key, listed }) => keys.includes(key) && listed === item.quantity);
}

/** @param {Item} item */
export function boxesToLoad(item) {
  const wanted = changeOf(item)?.wanted;
  return typeof wanted === "number" ? wanted : item.quantity;
}

/** The parameters that give the user's numbers. @param {Item[]} items */
export function quantityFields(items) {
  const extras = (work.corrections.extras ?? []).filter(([id]) => items.some((item) => item.id === id));
  return [
    ...items.filter(changeOf).map((item) => ["quantity", `${item.id}=${boxesToLoad(item)}`]),
    ...extras.map(([id, boxes]) => ["extra", `${id}=${boxes}`]),
  ];
}

export class QuantityInput {
  /** @type {Item | undefined} */
  item;
  input = numberInput(undefined, { isWhole: true, most: settings.maxBoxes }, (wanted) => {
    const [{ item }, { corrections }] = [this, work];
    if (!item) return;
    corrections.quantities = corrections.quantities.filter(({ key }) => key !== keyOf(item) && key !== item.id);
    if (wanted !== undefined && wanted !== item.quantity)
      corrections.quantities.push({ key: keyOf(item), listed: item.quantity, wanted });
  });

  /** @param {Item | undefined} item */
  draw(item) {
    const { input } = this;
    this.item = item;
    input.hidden = !item;
    if (!item) return;
    const wanted = changeOf(item)?.wanted ?? item.quantity;
    if (document.activeElement !== input) input.show(wanted);
    input.ariaLabel = `Boxes of ${item.id}`;
    input.className = wanted === item.quantity ? "quantity" : "quantity edited";
    input.title = wanted === item.quantity ? "" : `The list has ${numberText(item.quantity)}`;
  }
}
