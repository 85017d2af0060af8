"""Plans."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import IO, TYPE_CHECKING, Any, NamedTuple, TypeAlias

from moapack import _json, _native, _notebook, _tables
from moapack._choice import Choice
from moapack._errors import InputError
from moapack._files import StrPath, is_json, is_path, path_of
from moapack._model import Problem, problem_from_keys
from moapack._trace import Trace

if TYPE_CHECKING:
    import pandas

Exact: TypeAlias = int | Decimal
NativeInput: TypeAlias = str | tuple[str, bytes]

ENDINGS = (".json", ".html", ".csv", ".xlsx")
_COLUMNS = ("container", "container_id", "step", "item", "x", "y", "z", "dx", "dy", "dz")
# A notebook stores each view, at about 30 bytes a box.
_MOST_BOXES_SHOWN = 100_000


class PlacedBox(NamedTuple):
    """One box: its item's id, its corner nearest the origin, and its extents along x, y and z."""

    item: str
    x: Exact
    y: Exact
    z: Exact
    dx: Exact
    dy: Exact
    dz: Exact


class LoadedContainer(NamedTuple):
    """A container that is used: its type's id, its boxes in loading order, and its inside size."""

    id: str
    placements: list[PlacedBox]
    size: tuple[Exact, Exact, Exact]


class Unplaced(NamedTuple):
    """Boxes of one item that are left over, and why."""

    item: str
    quantity: int
    reason: str


class Spare(NamedTuple):
    """The room that a container has left.

    Attributes:
        spaces: The largest free spaces that a box could stand in, as (x, y, z, dx, dy, dz).
        payload: What is left of it.
        more: For each item, how many more would go in if nothing else did, with no box moved.
    """

    spaces: list[tuple[Exact, ...]]
    payload: Exact | None
    more: dict[str, int]


class Plan:
    """Where every box goes. `pack` and `read_plan` make one, and it does not change.

    Lengths are in the problem's unit, each an `int` or a `Decimal`. `print` gives its summary, and
    a notebook shows its 3D view.

    Attributes:
        notes: How `pack` read its input, and what it assumed.
        trace: Why each move was made, if `pack` was given `trace=True`.
    """

    def __init__(self, native: _native.Plan, choice: Choice | None = None) -> None:
        if not isinstance(native, _native.Plan):
            raise TypeError("a Plan comes from pack or read_plan")
        self._native = native
        # The plugins and parts that `verify` needs for it.
        self._choice = choice
        self.notes: list[str] = []
        self.trace: Trace | None = None

    @cached_property
    def _keys(self) -> dict[str, Any]:
        return self.to_dict(exact=True)

    @property
    def fill(self) -> float:
        """The share of the used containers that boxes and loaded pallets take, from 0 to 1."""
        return self._native.progress()[1]

    @property
    def placed(self) -> int:
        """The number of boxes that are loaded, on pallets or not."""
        return self._native.boxes_loaded()

    @cached_property
    def unplaced(self) -> list[Unplaced]:
        """All other boxes, also those that are left over on a pallet."""
        counts: Counter[tuple[str, str]] = Counter()
        for item, quantity, reason in self._native.boxes_left():
            counts[item, reason] += quantity
        return [Unplaced(item, quantity, reason) for (item, reason), quantity in counts.items()]

    @cached_property
    def containers(self) -> list[LoadedContainer]:
        """One for each container used. With `pallets`, they hold "pallet 1" and so on."""
        sizes = {
            one["id"]: (one["length"], one["width"], one["height"])
            for one in self._keys["problem"]["containers"]
        }
        return [
            LoadedContainer(
                one["id"],
                [PlacedBox(*map(box.get, PlacedBox._fields)) for box in one["placements"]],
                tuple(one.get("size", sizes[one["id"]])),
            )
            for one in self._keys["containers"]
        ]

    @property
    def cost(self) -> Exact:
        """Of the containers used, with their prices under a tariff."""
        cost: Exact = _json.loads(self._native.cost(), exact=True)
        return cost

    @cached_property
    def problem(self) -> Problem:
        """A copy of the problem that `containers` answer. With `pallets`, its items are pallets."""
        return self._problem("problem")

    @cached_property
    def order(self) -> Problem:
        """A copy of the problem that was packed. Without `pallets` it equals `problem`."""
        return self._problem("order" if "order" in self._keys else "problem")

    def _problem(self, key: str) -> Problem:
        problem = problem_from_keys(self.to_dict(exact=True)[key])
        problem.warnings = self.warnings
        return problem

    @cached_property
    def pallets(self) -> Plan | None:
        """The plan of the boxes on pallets, if there are any. Its n-th container is "pallet n"."""
        first = self._native.first_stage()
        return first and Plan(first, self._choice)

    @property
    def run(self) -> dict[str, Any] | None:
        """The parts, the seed and the iterations that it was made with."""
        run: dict[str, Any] | None = self._keys.get("run")
        return run

    @property
    def warnings(self) -> list[str]:
        """What may have been misread in the input."""
        return list(self._keys.get("warnings", []))

    @property
    def name(self) -> str | None:
        """Its reference, such as an order number."""
        return self._native.name()

    @property
    def changes(self) -> dict[str, int] | None:
        """How many boxes were `added`, `removed` and `moved`, if an earlier plan was kept."""
        changes: dict[str, int] | None = self._keys.get("changes")
        return changes

    def spare(self, container: int = -1) -> Spare:
        """What else fits into one of `containers`, by its index."""
        index = range(len(self.containers))[container]
        spaces, payload, more = _json.loads(self._native.spare(index), exact=True)
        return Spare([(*at, *size) for at, size in spaces], payload, dict(more))

    def to_json(self) -> str:
        """The text of its file."""
        return self._native.to_json()

    def to_dict(self, *, exact: bool = False) -> dict[str, Any]:
        """The JSON form, with floats, or with `Decimal` if `exact`."""
        return dict(_json.loads(self.to_json(), exact=exact))

    def to_records(self, *, exact: bool = False) -> list[dict[str, Any]]:
        """A row for each placement, with floats, or with `Decimal` if `exact`.

        The keys are `container` and `step`, both counted from 1, `container_id`, and those of
        `PlacedBox`, with `orientation` where the plan states one.
        """
        return [
            {"container": number, "container_id": loaded["id"], "step": step, **box}
            for number, loaded in enumerate(self.to_dict(exact=exact)["containers"], 1)
            for step, box in enumerate(loaded["placements"], 1)
        ]

    def to_frame(self, *, exact: bool = False) -> pandas.DataFrame:
        """The rows of `to_records` as a pandas frame."""
        return _tables.frame_of(self.to_records(exact=exact), list(_COLUMNS))

    def to_html(self) -> str:
        """A page with the 3D view and the loading instruction, which needs nothing else."""
        return self._native.html()

    def save(self, path: StrPath) -> None:
        """Writes `.json`, `.html`, `.csv` or `.xlsx` by the path's ending, whole or not at all.

        Raises:
            OutputError: If the file cannot be written.
            InvalidPlanError: If the plan breaks a rule.
        """
        self._native.write(path_of("path", path))

    def __str__(self) -> str:
        try:
            return self._native.summary().rstrip("\n")
        except InputError as error:
            return str(error)

    def __repr__(self) -> str:
        _, fill, used = self._native.progress()
        boxes = self.placed + sum(left.quantity for left in self.unplaced)
        containers = "1 container" if used == 1 else f"{used} containers"
        return f"<Plan: {self.placed} of {boxes} boxes in {containers}, {fill:.2%} full>"

    def _repr_html_(self) -> str:
        if self.placed > _MOST_BOXES_SHOWN:
            return _notebook.text(f'{self}\nFor the 3D view of so many boxes, save("plan.html").')
        try:
            return _notebook.page(self.to_html(), "Loading plan")
        except InputError as error:
            return _notebook.text(str(error))

    def __eq__(self, other: object) -> bool:
        return self.to_json() == other.to_json() if isinstance(other, Plan) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Any, ...]:
        return read_plan, (self.to_json(),), {"notes": self.notes}


def read_plan(source: Mapping[str, Any] | StrPath | IO[Any]) -> Plan:
    """Reads a plan in the JSON form, whoever made it. It is not yet verified.

    Args:
        source: A mapping, JSON text, a path or an open file.

    Raises:
        InputError: If it is malformed, or names an item or a container that its problem lacks.
    """
    if not (isinstance(source, Mapping | str | os.PathLike) or hasattr(source, "read")):
        wanted = "a Plan, a dict, a path or an open file"
        raise InputError(f"plan: {wanted} is wanted, not a {type(source).__name__}")
    return Plan(_native.read_plan(native_input(source, "plan")))


def native_input(source: Any, name: str) -> NativeInput:
    """A path as it is; an open file's content or a value's JSON, with a name for messages."""
    if is_path(source):
        return path_of(name, source)
    if is_json(source):
        return name, source.encode(errors="surrogatepass")
    if not hasattr(source, "read"):
        return name, _json.dumps(source, name).encode()
    if isinstance(getattr(source, "name", None), str):
        name = os.path.basename(source.name).encode(errors="replace").decode()
    try:
        content = source.read()
        return name, content.encode("utf-8-sig") if isinstance(content, str) else content
    except UnicodeError as error:
        raise InputError(f'{name}: {error}; open it with "rb"') from None
