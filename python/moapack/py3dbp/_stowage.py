"""What a bin holds, and placing one item at a time at the corners of the others.

That is first fit after Dube and Kanavathy, the method of py3dbp.
"""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

from moapack.py3dbp.constants import RotationType

# Each is a `Decimal` once a packer has run, and until then what the user gave.
Triple: TypeAlias = tuple[Any, Any, Any]

TURN_NAMES = ("WHD", "HWD", "HDW", "DHW", "DWH", "WDH")
_TURNS = [tuple(map("WHD".index, name)) for name in TURN_NAMES]


class Cargo(NamedTuple):
    """An item's width, height and depth, and its weight."""

    sides: Triple
    weight: Any

    @property
    def volume(self) -> Any:
        return self.sides[0] * self.sides[1] * self.sides[2]


class Spot(NamedTuple):
    """Where an item goes, and its `RotationType`."""

    position: Triple
    rotation: int


def turns(sides: Sequence[Any]) -> list[Triple]:
    """The extents under each `RotationType`."""
    return [(sides[a], sides[b], sides[c]) for a, b, c in _TURNS]


def allowed_turns(sides: Sequence[Any]) -> list[tuple[int, Triple]]:
    """Each of `RotationType.ALL`, which a script may have narrowed, with its extents."""
    extents = turns(sides)
    return [(rotation, extents[rotation]) for rotation in RotationType.ALL]


class Stowage:
    """A bin's room, the space that is taken, and the weight that it can still take."""

    def __init__(self, room: Triple, payload: Any, contents: Iterable[tuple[Cargo, Spot]]) -> None:
        self.room, self.spare_weight = room, payload
        self.taken: list[tuple[Any, ...]] = []
        # For each axis, the corner beyond each box.
        self._corners: tuple[list[Triple], ...] = ([], [], [])
        # What was last in the way at a corner most likely is again.
        self._obstructions: dict[Triple, tuple[Any, ...]] = {}
        for cargo, spot in contents:
            self.add(cargo, spot)

    def add(self, cargo: Cargo, spot: Spot) -> None:
        (x, y, z), (dx, dy, dz) = spot.position, turns(cargo.sides)[spot.rotation]
        self.taken.append((x, y, z, x + dx, y + dy, z + dz))
        for corners, corner in zip(
            self._corners, [(x + dx, y, z), (x, y + dy, z), (x, y, z + dz)], strict=True
        ):
            corners.append(corner)
        self.spare_weight -= cargo.weight

    def first_spot(self, cargo: Cargo) -> Spot | None:
        """The first corner that is free for the first turn that stays within the walls there."""
        if cargo.weight > self.spare_weight:
            return None
        corners = [one for along in self._corners for one in along] or [(0, 0, 0)]
        (width, height, depth), extents = self.room, allowed_turns(cargo.sides)
        for corner in corners:
            x, y, z = corner
            across, up, back = width - x, height - y, depth - z
            for rotation, (dx, dy, dz) in extents:
                if dx <= across and dy <= up and dz <= back:
                    if self._is_free(corner, x + dx, y + dy, z + dz):
                        return Spot(corner, rotation)
                    break
        return None

    def _is_free(self, corner: Triple, x2: Any, y2: Any, z2: Any) -> bool:
        x, y, z = corner
        known = self._obstructions.get(corner)
        for boxes in ([known] if known else [], self.taken):
            for box in reversed(boxes):
                a, b, c, a2, b2, c2 = box
                if x < a2 and y < b2 and z < c2 and a < x2 and b < y2 and c < z2:
                    self._obstructions[corner] = box
                    return False
        return True

    def first_fit(self, offer: dict[int, Cargo], *, gives_up: bool = False) -> dict[int, Spot]:
        """Adds each in turn at its first spot. It may give up at the first that has none."""
        spots = {}
        for index, cargo in offer.items():
            if spot := self.first_spot(cargo):
                self.add(cargo, spot)
                spots[index] = spot
            elif gives_up:
                break
        return spots
