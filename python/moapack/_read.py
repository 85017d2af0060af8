"""`read`, and the keywords on how to read that `pack` and `compare` share."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import IO, TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias, TypedDict

from moapack import _json, _keywords, _native, _tables
from moapack._errors import InputError, ReadWarning, warn
from moapack._files import StrPath, is_path, path_of
from moapack._model import Container, Item, Number, Pallet, Problem, Rules, Stock, problem_from_json
from moapack._plan import NativeInput, Plan, native_input

if TYPE_CHECKING:
    from typing_extensions import Unpack

Input: TypeAlias = (
    Problem | Plan | Mapping[str, Any] | StrPath | IO[Any] | _tables.Table | Iterable[Item]
)
_Assignments: TypeAlias = str | Sequence[str] | Mapping[str, Any]


class ReadOptions(TypedDict, total=False):
    """The keywords of `read`."""

    container: str | Container | Sequence[str | Container] | None
    pallet: str | Pallet | Sequence[str | Pallet] | None
    fleet: StrPath | None
    articles: StrPath | None
    count: Stock | None
    rule: _Assignments | Rules | None
    tariff: StrPath | None
    divisor: str | Number | None
    support: Number | None
    unit: Literal["mm", "cm", "m", "in", "ft"] | None
    weight_unit: Literal["g", "kg", "t", "lb"] | None
    quantity: _Assignments | None
    extra: _Assignments | None
    instance: int | None
    column: _Assignments | None
    column_unit: _Assignments | None
    edit: _Assignments | None
    sheet: str | int | None
    decimal: Literal["point", "comma"] | None
    charset: str | None
    skip_unsized: bool
    strict: bool
    reading: StrPath | None
    save_reading: StrPath | None
    bins: StrPath | None


KEYWORDS = ReadOptions.__optional_keys__
_FILES = ("fleet", "articles", "tariff", "reading", "bins")
_FOR_LISTS = (
    "articles",
    "column",
    "column_unit",
    "edit",
    "decimal",
    "skip_unsized",
    "reading",
    "save_reading",
)


class Reading(NamedTuple):
    problem: _native.Problem
    notes: list[str]
    warnings: list[str]


def read(source: Input, **options: Unpack[ReadOptions]) -> Problem:
    """Reads and validates a problem. What may have been misread is given as a `ReadWarning`.

    Args:
        source: A path to JSON, a packing list or an OR-Library file; an open file; a built-in
            instance such as "br7:12"; a `Problem`, a `Plan`, or the JSON form as a mapping or
            as text; or the cargo as items, records or a pandas frame. A table without `id`, or with
            a key that `Item` lacks, is read as a packing list.

    Keyword Args:
        container: "40hc", "600x240x200cm,payload=3.5t" or a `Container`, or a list to choose from.
        pallet: What the boxes go onto first: "eur-pallet:1500mm" or a `Pallet`, or a list.
        fleet: A file of your own containers and pallets.
        articles: A list of sizes, weights and rules by article number, for a source that has only
            numbers and quantities.
        count: How many of each container there are, or "unlimited".
        rule: `Rules`, or some of its keys, as {"clearance": "20mm", "apart": ["food", "poison"]}.
        tariff, divisor: A carrier's prices, as a file or as "1kg=3.90,2kg=4.60", and "5000cm3/kg".
        support: The least share of a box's base that must rest on something.
        unit, weight_unit: Of the numbers that have none.
        quantity: The boxes of some items, in place of the source's, as {"kettles": 120}.
        extra: How many more boxes of some items may go where there is room, in the same form.
        instance: Which instance of an OR-Library file to read.
        column, column_unit: What a packing list's columns hold, as {"weight": "Gross kg"}, and
            their units, as {"size": "cm"}.
        edit: New text for a packing list's cells, as {"B7": 60}.
        sheet, decimal, charset: A workbook's sheet, the decimal mark, and a text's encoding.
        skip_unsized: Leave out a packing list's rows that have no size, with a warning.
        strict: Refuse a packing list that would be read with a warning.
        reading, save_reading: A file to take a packing list's options from, or to keep them in.
        bins: PackingSolver's bins file, when the source is its items file.

    Raises:
        InputError: With the place and the cause.
    """
    _keywords.check_known("read", options, KEYWORDS)
    reading = load(source, options)
    problem = problem_from_json(reading.problem.to_json())
    problem.notes, problem.warnings = reading.notes, reading.warnings
    return problem


def load(source: Any, options: Mapping[str, Any]) -> Reading:
    """Reads as `read` does, and leaves the problem on the native side."""
    destination = options.get("save_reading")
    if destination is not None:
        # It may be the file of `reading`, which then gains the new answers.
        others = files_read(source, {**options, "reading": None})
        _native.check_file(path_of("save_reading", destination), others)
    earlier = source.warnings if isinstance(source, Problem | Plan) else []
    problem, notes, warnings, saved = _native.read(
        native_source(source, options), settings(options)
    )
    warn(warnings, ReadWarning)
    if destination is not None:
        if saved is None:
            raise InputError("save_reading is for a packing list, and this is none")
        _native.write_file(os.fspath(destination), saved)
    return Reading(problem, notes, [*map(str, earlier), *warnings])


def files_read(source: object, options: Mapping[str, Any]) -> list[str]:
    """Those that no output may replace."""
    named = [source, *(options.get(keyword) for keyword in (*_FILES, "recipe"))]
    return [path_of("source", one) for one in named if is_path(one)]


def native_source(source: Any, options: Mapping[str, Any]) -> NativeInput:
    if isinstance(source, Plan):
        source = source.order
    if isinstance(source, Mapping) and _tables.is_frame(source.get("items")):
        source = {**source, "items": _tables.as_items(_tables.rows_of(source["items"]))}
    if isinstance(source, Problem | Mapping | str | os.PathLike) or _is_file(source):
        return native_input(source, "problem")
    if isinstance(source, bytes) or not isinstance(source, Iterable):
        wanted = "a Problem, a dict, a path, an open file or a table"
        raise InputError(f"source: {wanted} is wanted, not a {type(source).__name__}")
    rows = _tables.rows_of(source)
    is_list = any(options.get(keyword) for keyword in _FOR_LISTS)
    if _tables.has_item_keys(rows) and not (is_list and all(isinstance(r, Mapping) for r in rows)):
        return native_input({"items": _tables.as_items(rows)}, "problem")
    return "table", _tables.as_csv(rows)


def _is_file(source: Any) -> bool:
    return hasattr(source, "read") and not _tables.is_frame(source)


def settings(options: Mapping[str, Any]) -> _native.Options:
    """The keywords on reading, read and checked."""
    values: list[tuple[str, str, bytes | None]] = []
    for keyword, value in options.items():
        if keyword in ("container", "pallet"):
            values += [_equipment(keyword, one) for one in _keywords.several(value)]
        elif keyword in KEYWORDS:
            value = os.fspath(value) if isinstance(value, os.PathLike) else value
            texts = _rules(value) if keyword == "rule" else _keywords.typed(keyword, value)
            values += [(keyword, text, None) for text in texts]
    return _native.Options(values)


def _equipment(keyword: str, one: Any) -> tuple[str, str, bytes | None]:
    """As it would be typed, with a fleet that has it unless it is text."""
    kind = Pallet if keyword == "pallet" else Container
    if isinstance(one, str):
        return keyword, _keywords.text(keyword, one), None
    if not isinstance(one, kind | Mapping):
        raise _keywords.refusal(keyword, f"a {kind.__name__} or a string", one)
    name = one.get("id", "") if isinstance(one, Mapping) else one.id
    fleet = _json.dumps({"version": 1, f"{keyword}s": [one]}, keyword)
    return keyword, _keywords.text(f"{keyword}: id", name), fleet.encode()


def _rules(value: object) -> list[str]:
    if isinstance(value, Rules):
        value = dataclasses.asdict(value)
    if not isinstance(value, Mapping):
        return _keywords.assignments("rule", value)
    rules = []
    for key, given in value.items():
        entries = _keywords.several(given) or ["none"]
        is_nested = all(isinstance(entry, list | tuple | set) for entry in entries)
        for one in entries if is_nested else [entries]:
            typed = _keywords.text("rule", given) if isinstance(given, str) else None
            rules.append(f"{_keywords.text('rule', key)}={typed or _keywords.joined('rule', one)}")
    return rules
