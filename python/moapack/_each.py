"""`pack_each`."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from moapack import _json, _keywords, _native, _read, _tables
from moapack._choice import Choice
from moapack._compare import StudyProgress
from moapack._errors import ReadWarning, warn
from moapack._files import StrPath, check_output, path_of
from moapack._pack import PackOptions
from moapack._plan import Plan

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

_ENDINGS = (".jsonl", ".csv", ".xlsx")
_TEXT_COLUMNS = ("order", "container_id", "contents", "length_unit", "weight_unit", "not_packed")
_KEYWORDS = (PackOptions.__optional_keys__ - {"save_reading"}) | {
    *("each", "time", "iterations", "seed", "threads", "recipe", "output", "plans"),
    *("progress", "stop"),
}


class Parcels:
    """The result of `pack_each`. `print` gives its summary.

    Attributes:
        plans: Each order's plan by its name, in the order of the list.
        orders: The number of orders that were packed.
        incomplete: The number of those with boxes left over.
        total: The `parcels`, mean `fill`, `billed_weight` and `cost` of all orders.
        containers: The same for each container type, by its id.
        notes: How the files were read.
    """

    def __init__(
        self, text: str, totals: str, table: bytes, plans: list[Plan], notes: list[str]
    ) -> None:
        self._text = text
        self._table = table
        summary = _json.loads(totals, exact=True)
        for usage in (summary["total"], *summary["containers"]):
            usage["fill"] = float(usage["fill"])
        self.plans: dict[str, Plan] = {str(plan.name): plan for plan in plans}
        self.orders: int = summary["orders"]
        self.incomplete: int = summary["incomplete"]
        self.total: dict[str, Any] = summary["total"]
        self.containers: dict[str, dict[str, Any]] = {
            usage["container"]: usage for usage in summary["containers"]
        }
        self.notes = notes

    @property
    def cost(self) -> Decimal:
        """Of all parcels: their containers, and their prices under the tariff."""
        return Decimal(self.total["cost"])

    def to_records(self) -> list[dict[str, Any]]:
        """A row for each parcel, and one for each reason why boxes of an order are in none."""
        rows = csv.DictReader(io.StringIO(self._table.decode()))
        return [{column: _value(column, text) for column, text in row.items()} for row in rows]

    def to_frame(self) -> pandas.DataFrame:
        """The rows of `to_records` as a pandas frame."""
        return _tables.frame_of(self.to_records(), None)

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        return f"<Parcels: {self.total['parcels']} for {self.orders} orders>"


def _value(column: str, text: str) -> Any:
    if not text:
        return None
    return text if column in _TEXT_COLUMNS else _json.loads(text, exact=False)


def pack_each(
    source: _read.Input,
    each: str,
    *,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    threads: int | None = None,
    recipe: StrPath | None = None,
    output: StrPath | Sequence[StrPath] | None = None,
    plans: bool = True,
    progress: Callable[[StudyProgress], object] | None = None,
    stop: _keywords.Flag | None = None,
    **options: Unpack[PackOptions],
) -> Parcels:
    """Packs each order of a packing list by itself. The keywords are those of `pack`.

    Args:
        source: A packing list, as a path, an open file or a table.
        each: The heading of the column that tells the orders apart.
        time, iterations: The limits for each order.
        threads: The orders share them.
        output: Files to write: `.jsonl` has a plan a line, `.csv` and `.xlsx` a row a parcel.
        plans: Whether to keep each order's plan, which takes a few kilobytes.
        progress: Is told the orders done, and all, up to ten times a second.
        stop: A `threading.Event`. Once it is set, the call ends with the orders that are done.
    """
    _keywords.check_known("pack_each", options, _KEYWORDS)
    limits = _keywords.native(time=time, iterations=iterations, seed=seed, threads=threads)
    observer = _keywords.observer(progress, stop, StudyProgress)
    choice = Choice(options)
    outputs = [path_of("output", path) for path in _keywords.several(output)]
    for path in outputs:
        check_output(path, _ENDINGS, _read.files_read(source, {**options, "recipe": recipe}))
    # Any option of a packing list makes a table one.
    cargo = _read.native_source(source, {"column": each})
    heading = _keywords.text("each", each)
    orders, notes, warnings = _native.read_orders(cargo, heading, _read.settings(options))
    warn(warnings, ReadWarning)
    batch = {
        "orders": orders,
        "recipe": None if recipe is None else path_of("recipe", recipe),
        "outputs": outputs,
        "keeps_plans": _keywords.switch("plans", plans),
    }
    text, totals, table, kept = _native.pack_each(batch, choice.native(), limits, observer)
    return Parcels(text, totals, table, [Plan(plan, choice) for plan in kept], notes)
