"""py3dbp's three classes."""

from __future__ import annotations

import copy
import operator
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal, localcontext
from typing import Any

from moapack import _keywords
from moapack._errors import InputError
from moapack.py3dbp._search import Settings
from moapack.py3dbp._sharing import Hold, Share, share
from moapack.py3dbp._stowage import Cargo, Spot, Stowage, turns
from moapack.py3dbp.auxiliary_methods import _EXACT, intersect, set_to_decimal
from moapack.py3dbp.constants import Axis, RotationType

# With those that scripts can import from py3dbp's module of this name.
__all__ = [
    "DEFAULT_NUMBER_OF_DECIMALS",
    "START_POSITION",
    "Axis",
    "Bin",
    "Item",
    "Packer",
    "RotationType",
    "intersect",
    "set_to_decimal",
]

DEFAULT_NUMBER_OF_DECIMALS = 3
START_POSITION = [0, 0, 0]
# On random orders of 10 to 60 boxes, ten times as many gain under a point of fill.
DEFAULT_ITERATIONS = 200
_MOST_DECIMALS = 20


class _Cuboid:
    """What items and bins share. The numbers stay as they were given until a packer runs."""

    def __init__(self, name: Any, width: Any, height: Any, depth: Any) -> None:
        self.name, self.width, self.height, self.depth = name, width, height, depth
        self.number_of_decimals = DEFAULT_NUMBER_OF_DECIMALS

    def _format(self, number_of_decimals: int, weight: str) -> None:
        for field in ("width", "height", "depth", weight):
            given = getattr(self, field)
            try:
                number = set_to_decimal(given, number_of_decimals)
            except (ArithmeticError, TypeError, ValueError):
                number = Decimal("NaN")
            if number.is_nan() or number < 0:
                place = f"{type(self).__name__} {self.name!r}: {field}"
                raise _keywords.refusal(place, "a finite number from 0 up", given)
            setattr(self, field, number)
        self.number_of_decimals = number_of_decimals

    def _label(self) -> str:
        return f"{self.name}({self.width}x{self.height}x{self.depth}"

    def get_volume(self) -> Decimal:
        """Its volume, rounded like its sizes."""
        with localcontext(_EXACT):
            volume = self.width * self.height * self.depth
        return set_to_decimal(volume, self.number_of_decimals)


class Item(_Cuboid):
    """One box.

    An item that goes into several bins is a copy in all but the last, so that it has a position in
    each. A copy equals its original.

    Attributes:
        position: Its corner nearest the origin, along the bin's width, height and depth.
        rotation_type: One of `RotationType`.
    """

    _original: Item | None = None

    def __init__(self, name: Any, width: Any, height: Any, depth: Any, weight: Any) -> None:
        super().__init__(name, width, height, depth)
        self.weight = weight
        self.rotation_type = RotationType.RT_WHD
        self.position: list[Any] = list(START_POSITION)

    def format_numbers(self, number_of_decimals: int) -> None:
        """Turns its sizes and weight into `Decimal` with so many places."""
        self._format(number_of_decimals, "weight")

    def string(self) -> str:
        """One line with its name, sizes, weight, position, rotation and volume."""
        place = f"pos({self.position}) rt({self.rotation_type})"
        return f"{self._label()}, weight: {self.weight}) {place} vol({self.get_volume()})"

    def get_dimension(self) -> list[Any]:
        """Its extents along the bin's width, height and depth, as it is turned."""
        extents = dict(enumerate(turns((self.width, self.height, self.depth))))
        return list(extents.get(self.rotation_type, ()))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Item):
            return NotImplemented
        return _original(self) is _original(other)

    def __hash__(self) -> int:
        return object.__hash__(_original(self))


def _original(item: Item) -> Item:
    return item if item._original is None else item._original


def _cargo(item: Item) -> Cargo:
    return Cargo((item.width, item.height, item.depth), item.weight)


class Bin(_Cuboid):
    """One container, by its inside sizes.

    Attributes:
        items: Those that are in it.
        unfitted_items: Those that it was offered and does not take.
    """

    def __init__(self, name: Any, width: Any, height: Any, depth: Any, max_weight: Any) -> None:
        super().__init__(name, width, height, depth)
        self.max_weight = max_weight
        self.items: list[Item] = []
        self.unfitted_items: list[Item] = []

    def format_numbers(self, number_of_decimals: int) -> None:
        """Turns its sizes and payload into `Decimal` with so many places."""
        self._format(number_of_decimals, "max_weight")

    def string(self) -> str:
        """One line with its name, sizes, payload and volume."""
        return f"{self._label()}, max_weight:{self.max_weight}) vol({self.get_volume()})"

    def get_total_weight(self) -> Decimal:
        """The weight of its items."""
        with localcontext(_EXACT):
            weight = sum(item.weight for item in self.items)
        return set_to_decimal(weight, self.number_of_decimals)

    def put_item(self, item: Item, pivot: Sequence[Any]) -> bool:
        """Adds the item with its corner at `pivot`, if it fits there, and says whether it did."""
        earlier, item.position = (item.position, item.rotation_type), list(pivot)
        room = self.width, self.height, self.depth
        for item.rotation_type in RotationType.ALL:
            ends = map(operator.add, pivot, item.get_dimension())
            if all(map(operator.le, ends, room)):
                is_light = self.get_total_weight() + item.weight <= self.max_weight
                if is_light and not any(intersect(other, item) for other in self.items):
                    self.items.append(item)
                    return True
                break
        item.position, item.rotation_type = earlier
        return False

    def _stowage(self) -> Stowage:
        spots = [Spot(tuple(item.position), item.rotation_type) for item in self.items]
        contents = zip(map(_cargo, self.items), spots, strict=True)
        return Stowage((self.width, self.height, self.depth), self.max_weight, contents)


class Packer:
    """Bins, and the items to load into them.

    Attributes:
        items: After `pack` with `distribute_items`, only those that no bin took.
        unfit_items: It stays empty, as in py3dbp.
    """

    def __init__(self) -> None:
        self.bins: list[Bin] = []
        self.items: list[Item] = []
        self.unfit_items: list[Item] = []
        self.total_items = 0

    def add_bin(self, bin: Bin) -> None:
        """Adds one bin."""
        self.bins.append(bin)

    def add_item(self, item: Item) -> None:
        """Adds one item."""
        self.items.append(item)
        self.total_items = len(self.items)

    def pack_to_bin(self, bin: Bin, item: Item) -> None:
        """Adds one item at the first corner that takes it, or else to the `unfitted_items`."""
        corners = [
            [
                start + other.get_dimension()[axis] if axis == along else start
                for axis, start in enumerate(other.position)
            ]
            for along in Axis.ALL
            for other in bin.items
        ]
        if not any(bin.put_item(item, corner) for corner in corners or [START_POSITION]):
            bin.unfitted_items.append(item)

    def pack(
        self,
        bigger_first: bool = False,
        distribute_items: bool = False,
        number_of_decimals: int = DEFAULT_NUMBER_OF_DECIMALS,
        *,
        support: float | Decimal = 0,
        iterations: int = DEFAULT_ITERATIONS,
        seed: int = 1,
    ) -> None:
        """Loads as much volume as it can into each bin. What a bin holds already stays in place.

        Args:
            bigger_first: Whether bins and items are sorted from the largest, not the smallest.
            distribute_items: Whether a bin is only offered what the bins before it have left.
                Otherwise each is offered every item.
            number_of_decimals: The places that all numbers are rounded to.
            support: The least share of an item's base that rests on the floor or on items. With
                more than 0, a bin's items are in loading order.
            iterations: The loads to try for each bin.
            seed: All chance follows from it.

        Raises:
            moapack.InputError: If a number is negative, or none at all.
        """
        share_of_base = _keywords.number("support", support, "a share from 0 to 1")
        if not 0 <= share_of_base <= 1:
            raise _keywords.refusal("support", "a share from 0 to 1", support)
        decimals = _keywords.whole("number_of_decimals", number_of_decimals, 0, _MOST_DECIMALS)
        _keywords.native(iterations=iterations, seed=seed)
        for one in (*self.bins, *self.items):
            if not isinstance(one, Bin | Item):
                raise InputError(f"{one!r} is no Bin or Item of moapack.py3dbp")
            one.format_numbers(decimals)
        self.bins.sort(key=lambda bin: bin.get_volume(), reverse=bool(bigger_first))
        self.items.sort(key=lambda item: item.get_volume(), reverse=bool(bigger_first))

        if not RotationType.ALL or not set(RotationType.ALL) <= set(range(6)):
            wanted = "a list of some of 0 to 5"
            raise _keywords.refusal("RotationType.ALL", wanted, RotationType.ALL)
        changed = _overridden([self, *self.bins, *self.items])
        if changed and share_of_base:
            raise InputError(f"support cannot be enforced where {changed} is overridden")
        with localcontext(_EXACT):
            if changed:
                self._pack_by_methods(distribute_items)
            else:
                self._search(distribute_items, Settings(decimals, share_of_base, iterations, seed))

    def _pack_by_methods(self, distribute_items: bool) -> None:
        """First fit, through the methods that a script may have overridden."""
        for bin in self.bins:
            for item in self.items:
                self.pack_to_bin(bin, item)
            if distribute_items:
                loaded = set(map(id, bin.items))
                self.items[:] = [item for item in self.items if id(item) not in loaded]

    def _search(self, distribute_items: bool, settings: Settings) -> None:
        bins = list({id(bin): bin for bin in self.bins}.values())
        holds = [Hold(bin._stowage, self._held_by(bin, distribute_items)) for bin in bins]
        shares = share(holds, [*map(_cargo, self.items)], distribute_items, settings)
        self._load(bins, shares)
        if distribute_items:
            loaded = {index for one in shares for index in one.spots}
            self.items[:] = [item for index, item in enumerate(self.items) if index not in loaded]

    def _held_by(self, bin: Bin, distribute_items: bool) -> set[int]:
        """The items that an earlier call has loaded, unless it took them off the list."""
        held, counts = set(), Counter(id(_original(item)) for item in bin.items)
        for index, item in enumerate(self.items if counts and not distribute_items else []):
            if counts[id(_original(item))] > 0:
                counts[id(_original(item))] -= 1
                held.add(index)
        return held

    def _load(self, bins: list[Bin], shares: list[Share]) -> None:
        in_place = {id(item) for bin in bins for item in bin.items}
        for bin, (offered, spots) in reversed(list(zip(bins, shares, strict=True))):
            bin.unfitted_items[:] = [self.items[index] for index in offered if index not in spots]
            for index, spot in spots.items():
                item = self.items[index]
                if id(item) in in_place:
                    item = copy.copy(item)
                    item._original = _original(self.items[index])
                in_place.add(id(item))
                item.position, item.rotation_type = list(spot.position), spot.rotation
                bin.items.append(item)


_METHODS = (Item.get_dimension, Bin.put_item, Bin.get_total_weight, Packer.pack_to_bin)
_OWN = {method.__name__: method for method in _METHODS}


def _overridden(things: list[object]) -> str | None:
    """The name of a method that a subclass or a patch has replaced."""
    for thing in things:
        for name, own in _OWN.items():
            method = getattr(thing, name, None)
            if method is not None and getattr(method, "__func__", None) is not own:
                return name
    return None
