"""Records and pandas frames, in and out. pandas is imported only to make a frame."""

from __future__ import annotations

import csv
import io
import sys
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal, InvalidOperation
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeGuard

from moapack import _json, _native
from moapack._errors import InputError, ReadWarning, warn

if TYPE_CHECKING:
    import pandas


class Frame(Protocol):
    """A `pandas.DataFrame`, for a type checker that lacks pandas."""

    @property
    def columns(self) -> Any: ...


Table: TypeAlias = Frame | Iterable[Mapping[str, Any]]

_FORMS = {**_native.item_forms(), "class_": "Name"}
_FLAG_WORDS = {"true": True, "1": True, "false": False, "0": False}
# Here a gap is more often a mistake than a wish for the default.
_DOUBTFUL_DEFAULTS = {"quantity": 1, "weight": 0}


def is_frame(value: object) -> TypeGuard[Frame]:
    module = sys.modules.get("pandas")
    return module is not None and isinstance(value, module.DataFrame)


def rows_of(table: Any) -> list[Any]:
    """A frame's rows as mappings, with a named index as a column. Other rows stay as they are."""
    if not is_frame(table):
        if isinstance(table, str | bytes | Mapping) or not isinstance(table, Iterable):
            raise InputError(f"items: a frame or records are wanted, not a {type(table).__name__}")
        return list(table)
    frame: Any = table
    columns = {
        name: frame.index.get_level_values(name)
        for name in frame.index.names
        if name is not None and name not in frame.columns
    }
    for name, column in frame.items():
        if name in columns:
            raise InputError(f"items: the frame has two columns {name!r}")
        columns[name] = column
    # Unlike `to_dict`, this leaves a float32 what it is, so that its 0.1 stays 0.1.
    cells = zip(*(column.array for column in columns.values()), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in cells]


def has_item_keys(rows: Sequence[Any]) -> bool:
    """Whether the rows are items as they stand, and not a packing list with headings of its own."""
    records = [row for row in rows if isinstance(row, Mapping)]
    return len(records) < len(rows) or all({"id"} <= row.keys() <= _FORMS.keys() for row in records)


def as_items(rows: Sequence[Any]) -> list[Any]:
    """The rows as the `items` of the JSON form."""
    records = [(index, row) for index, row in enumerate(rows) if isinstance(row, Mapping)]
    for key, default in _DOUBTFUL_DEFAULTS.items():
        gaps = [index for index, row in records if key in row and _is_empty(row[key])]
        if gaps:
            others = f" and {len(gaps) - 1} more" if len(gaps) > 1 else ""
            warn([f"items[{gaps[0]}]{others}: {key} is empty, and taken as {default}"], ReadWarning)
    return [_item(row) if isinstance(row, Mapping) else row for row in rows]


def _item(row: Mapping[Any, Any]) -> dict[Any, Any]:
    return {
        "class" if key == "class_" else key: _value(key, cell)
        for key, cell in row.items()
        if not (_is_empty(cell) and key in _FORMS)
    }


def _value(key: Any, cell: Any) -> Any:
    """A table has types of its own: text for numbers, or floats in a column with a gap."""
    form = _FORMS.get(key, "")
    if form.startswith(("Number", "Whole")) and isinstance(cell, str):
        try:
            return Decimal(cell)
        except InvalidOperation:
            return cell
    if form == "Flag" and (isinstance(cell, str) or _json.is_number(cell)):
        return _FLAG_WORDS.get(_cell_text(cell).lower(), cell)
    if form == "Name" and _json.is_number(cell):
        return _json.digits(cell).removesuffix(".0")
    return cell


def _is_empty(cell: Any) -> bool:
    if isinstance(cell, str):
        return not cell.strip()
    if _json.is_number(cell):
        return not isinstance(cell, int) and "nan" in str(cell).lower()
    return cell is None or type(cell).__name__ in ("NAType", "NaTType")


def as_csv(rows: Sequence[Mapping[Any, Any]]) -> bytes:
    """The rows as a packing list, in which the headings are row 1."""
    headings = list({heading: None for row in rows for heading in row})
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(headings)
    writer.writerows([_cell_text(row.get(heading)) for heading in headings] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _cell_text(cell: Any) -> str:
    if _is_empty(cell):
        return ""
    if isinstance(cell, Mapping):
        return _json.dumps(cell, "table")
    if isinstance(cell, list | tuple):
        return ", ".join(map(_cell_text, cell))
    if not _json.is_number(cell):
        return str(cell)
    text = f"{Decimal(_json.digits(cell)):f}".removesuffix(".0")
    # The reader would ask whether 1.125 has a thousands' mark.
    return text + "0" if len(text.partition(".")[2]) == 3 else text


def frame_of(records: list[dict[str, Any]], columns: list[str] | None) -> pandas.DataFrame:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("to_frame needs pandas: install it, or use to_records") from error
    return pandas.DataFrame(records, columns=columns)
