"""Problems. Each class has the keys of the JSON form as its fields, with the same defaults."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from moapack import _json, _native, _tables
from moapack._errors import InputError
from moapack._files import StrPath, check_output

Number: TypeAlias = int | float | Decimal
Stock: TypeAlias = int | Literal["unlimited"]


class _Usual(str):
    """A default that can be told from the same value when it is given."""

    __slots__ = ()


_USUAL: Any = _Usual("any")


@dataclass(slots=True)
class Item:
    """A type of box.

    Attributes:
        id: Its name, unique among the items.
        weight: Of one box.
        code: The article number, which is shown beside the name.
        extra: Up to this many more may go where there is room.
        set: The items of one set are loaded in whole sets.
        per_set: Its boxes in each set; without a set, the size of a lot.
        orientations: "any", "upright", "fixed", or a list such as ["lwh", "wlh"], where "wlh" is
            the width along x, the length along y and the height along z.
        shape: A "cylinder" has its diameter as length and width. It stands upright by default.
        max_load: The weight that a box may carry; 0 means nothing on top.
        max_layers: A box and those stacked over it are at most this many high.
        stack: A code. A box with one rests on and carries only boxes of the same code.
        floor_only: Whether a box must stand on the floor.
        stop: Its place in the unloading order, 1 first.
        value: Of one box; its volume if not given.
        required: Whether it is loaded before anything that is not required.
        group: All boxes of a group travel in one container, or none of them is loaded.
        containers: The ids of the container types that it may travel in.
        class_: Its name in `Rules.apart`.
        loose: Whether it goes into the container without a pallet.
        attributes: Free keys for plugins.
    """

    id: str
    length: Number
    width: Number
    height: Number
    quantity: int = 1
    weight: Number = 0
    _: KW_ONLY
    code: str | None = None
    extra: int = 0
    set: str | None = None
    per_set: int | None = None
    orientations: Literal["any", "upright", "fixed"] | list[str] = _USUAL
    max_load: Number | None = None
    max_layers: int | None = None
    stack: str | None = None
    floor_only: bool = False
    stop: int = 1
    value: Number | None = None
    required: bool = False
    group: str | None = None
    containers: list[str] | None = None
    class_: str | None = None
    loose: bool = False
    shape: Literal["box", "cylinder"] = "box"
    attributes: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.orientations is _USUAL and self.shape == "cylinder":
            self.orientations = "upright"

    @staticmethod
    def from_records(records: _tables.Table) -> list[Item]:
        """The items of a pandas frame or of mappings, whose keys are those of `Item`.

        An empty cell takes the default. For other headings, give the table to `read`.
        """
        rows = _tables.as_items(_tables.rows_of(records))
        return Problem.from_dict({"items": rows}).items


@dataclass(slots=True)
class Obstacle:
    """Space in a container that stays empty and supports nothing, from its corner at x, y, z."""

    x: Number
    y: Number
    z: Number
    length: Number
    width: Number
    height: Number


@dataclass(slots=True)
class Door:
    """A box is loaded only if one of its allowed orientations passes it."""

    width: Number
    height: Number


@dataclass(slots=True)
class Axle:
    """An axle at `x` from the front wall: its greatest load, that without cargo, and its least.

    Attributes:
        min_share: The least share of all axles' load that it carries.
    """

    id: str
    x: Number
    max: Number
    empty: Number = 0
    min: Number = 0
    _: KW_ONLY
    min_share: Number = 0


@dataclass(slots=True)
class FixedBox:
    """A box that every plan has in this place. One that is `aboard` is already loaded."""

    item: str
    x: Number
    y: Number
    z: Number
    dx: Number
    dy: Number
    dz: Number
    aboard: bool = False


@dataclass(slots=True)
class Container:
    """A type of container, by its inside sizes. x runs from the front wall to the door, z up.

    Attributes:
        id: Its name, unique among the containers.
        count: How many there are, or "unlimited".
        max_weight: The payload.
        floor_load: The weight that its floor bears on each metre of length.
        cost: Of using one.
        tare: Its weight when empty.
        wall: The thickness that its outer size adds on every side.
        fixed: Boxes that every plan has in these places. `count` must then be 1.
        access: From where it is unloaded.
        axles: From front to rear two, or three with a `kingpin`.
        kingpin: The x at which a semi-trailer rests on its tractor.
        max_boxes: The most boxes in one.
        shrink: The sides that are made to measure, such as ["length"].
        attributes: Free keys for plugins.
    """

    id: str
    length: Number
    width: Number
    height: Number
    count: Stock = 1
    max_weight: Number | None = None
    _: KW_ONLY
    cost: Number = 1
    tare: Number = 0
    wall: Number = 0
    floor_load: Number | None = None
    obstacles: list[Obstacle] = field(default_factory=list)
    fixed: list[FixedBox] = field(default_factory=list)
    door: Door | None = None
    access: Literal["door", "side", "top"] = "door"
    axles: list[Axle] = field(default_factory=list)
    kingpin: Number | None = None
    max_boxes: int | None = None
    shrink: list[str] = field(default_factory=list)
    attributes: dict[str, Any] = field(default_factory=dict)


@dataclass(slots=True)
class Pallet(Container):
    """A type of pallet. Its sizes are those of the room for boxes.

    Attributes:
        deck: Its height when empty.
        tare: Its weight when empty.
        max_load: The weight that a loaded one may carry.
        overhang: By how much the deck is smaller than the room on each side, for drawings.
    """

    count: Stock = "unlimited"
    _: KW_ONLY
    access: Literal["door", "side", "top"] = "top"
    deck: Number = 0
    tare: Number = 0
    max_load: Number = 0
    overhang: Number = 0


@dataclass(slots=True, kw_only=True)
class Rules:
    """The rules that hold in every container.

    Attributes:
        support: The least share of a box's base that rests on the floor or on boxes.
        guillotine: Whether the load must come apart by cuts that each go right through.
        balance: The greatest offset of the centre of gravity from the middle, as a share.
        clearance: The gap between boxes; half of it is kept to the walls.
        headroom: The gap that is kept under the roof and under the door's lintel.
        reach: No box ends more than this much nearer the door than a box of an earlier stop.
        heavy_below: Whether no box may rest on a lighter one.
        interlock: Whether to prefer loads in which boxes rest on two or more.
        lookahead: How many waiting boxes are in view, where they arrive one by one.
        apart: Lists of classes. No container holds two of one list.
        constraints: The names of plugins' constraints that the cargo demands.
    """

    support: Number = 1
    guillotine: bool = False
    balance: Number | None = None
    clearance: Number = 0
    headroom: Number = 0
    reach: Number | None = None
    heavy_below: bool = False
    interlock: bool = False
    lookahead: int = 1
    apart: list[list[str]] = field(default_factory=list)
    constraints: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Band:
    """The price of a container whose billed weight is at most `up_to`."""

    up_to: Number
    price: Number


@dataclass(slots=True)
class Tariff:
    """A carrier's prices, which add to the cost of each container.

    Attributes:
        bands: By rising weight. No container may be past the last.
        divisor: The outer volume that is billed as one unit of weight.
    """

    bands: list[Band]
    divisor: Number | None = None


@dataclass(slots=True)
class Units:
    """The units of all a problem's numbers. Without them they are plain numbers."""

    length: Literal["mm", "cm", "m", "in", "ft"] | None = None
    weight: Literal["g", "kg", "t", "lb"] | None = None


@dataclass(slots=True, init=False)
class Problem:
    """Cargo, containers and rules. It may be changed, and is validated when it is packed.

    Wherever the constructor takes one of the classes, a mapping in the JSON form will do. The
    items may also be a pandas frame, as for `Item.from_records`.

    Attributes:
        pallets: With any, boxes go onto pallets, and those into the containers.
        arrivals: An item's id for each box, in the order of arrival, to pack them one by one.
        notes: How it was read, and what was assumed.
        warnings: What may have been misread. Its plans carry these.
    """

    containers: list[Container]
    items: list[Item]
    rules: Rules
    units: Units
    pallets: list[Pallet]
    tariff: Tariff | None
    arrivals: list[str]
    notes: list[str] = field(compare=False, repr=False)
    warnings: list[str] = field(compare=False, repr=False)

    def __init__(
        self,
        containers: Iterable[Container | Mapping[str, Any]] = (),
        items: Iterable[Item | Mapping[str, Any]] | _tables.Frame = (),
        rules: Rules | Mapping[str, Any] | None = None,
        units: Units | Mapping[str, Any] | None = None,
        pallets: Iterable[Pallet | Mapping[str, Any]] = (),
        *,
        tariff: Tariff | Mapping[str, Any] | None = None,
        arrivals: Iterable[str] = (),
        notes: Iterable[str] = (),
        warnings: Iterable[str] = (),
    ) -> None:
        if _tables.is_frame(items):
            items = Item.from_records(items)
        self.containers = _listed("containers", containers, Container)
        self.items = _listed("items", items, Item)
        self.rules = _typed("rules", rules, Rules)
        self.units = _typed("units", units, Units)
        self.pallets = _listed("pallets", pallets, Pallet)
        self.tariff = None if tariff is None else _typed("tariff", tariff, Tariff)
        self.arrivals = list(arrivals)
        self.notes, self.warnings = list(notes), list(warnings)

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Problem:
        """The problem of a mapping in the JSON form. It may still lack containers."""
        return problem_from_json(_native.normalise(_json.dumps(data, "")))

    def to_json(self) -> str:
        """The text of its file."""
        return _native.normalise(_json.dumps(self, ""))

    def to_dict(self, *, exact: bool = False) -> dict[str, Any]:
        """The JSON form, with floats, or with `Decimal` if `exact`."""
        return dict(_json.loads(self.to_json(), exact=exact))

    def save(self, path: StrPath) -> None:
        """Validates it and writes it as `.json`, whole or not at all."""
        check_output(path, [".json"])
        problem, *_ = _native.read(("problem", self.to_json().encode()), _native.Options([]))
        _native.write_file(os.fspath(path), problem.to_json())


def _listed(key: str, given: Any, kind: type[Any]) -> list[Any]:
    if isinstance(given, kind | Mapping):
        given = [given]
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise InputError(f"{key}: a list of {kind.__name__} is wanted, not {given!r}")
    entries = list(given)
    if all(isinstance(entry, kind) for entry in entries):
        return entries
    if kind is Item:
        entries = _tables.as_items(entries)
    return list(getattr(Problem.from_dict({"items": [], key: entries}), key))


def _typed(key: str, given: Any, kind: type[Any]) -> Any:
    if given is None or isinstance(given, kind):
        return given or kind()
    return getattr(Problem.from_dict({"items": [], key: given}), key)


def problem_from_json(text: str) -> Problem:
    """The text is moapack's own, so every key is known."""
    return problem_from_keys(_json.loads(text, exact=True))


def problem_from_keys(keys: Mapping[str, Any]) -> Problem:
    return Problem(
        [_container(Container, **one) for one in keys.get("containers", [])],
        [_item(**one) for one in keys["items"]],
        Rules(**keys.get("rules", {})),
        Units(**keys.get("units", {})),
        [_container(Pallet, **one) for one in keys.get("pallets", [])],
        tariff=_tariff(**keys["tariff"]) if "tariff" in keys else None,
        arrivals=keys.get("arrivals", ()),
    )


def _tariff(bands: list[dict[str, Any]], divisor: Number | None = None) -> Tariff:
    return Tariff([Band(**one) for one in bands], divisor)


def _item(**keys: Any) -> Item:
    keys["class_"] = keys.pop("class", None)
    return Item(**keys)


def _container(kind: type[Any], **keys: Any) -> Any:
    keys["fixed"] = [FixedBox(**one) for one in keys.get("fixed", [])]
    keys["obstacles"] = [Obstacle(**one) for one in keys.get("obstacles", [])]
    keys["axles"] = [Axle(**one) for one in keys.get("axles", [])]
    keys["door"] = Door(**keys["door"]) if "door" in keys else None
    return kind(**keys)
