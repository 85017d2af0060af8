"""Placements, constraints and objectives written in Python.

Give one to `pack` or `compare` in place of a part's name: an instance of a subclass, or a plain
function that stands for `Placement.score`, `Constraint.allows` or `Objective.key`.

>>> import moapack
>>> def low(box, load):
...     return box.z2 <= load.container.height / 2
>>> moapack.pack("br1:1", constraint=low, iterations=5).fill <= 0.5
True

A part sees floats in the problem's units, and under a clearance each box with its share of the gap.
Its answers must follow from its arguments alone, or a seed will not repeat a plan. An exception in
it ends the run, and reaches the caller with its traceback.
"""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from moapack._native import (
    Allocation,
    Box,
    BoxType,
    Carried,
    ContainerType,
    Contents,
    Cuboid,
    Load,
    Piece,
)

__all__ = [
    "Allocation",
    "Box",
    "BoxType",
    "Carried",
    "Constraint",
    "ContainerType",
    "Contents",
    "Cuboid",
    "Figure",
    "Load",
    "Objective",
    "Piece",
    "Placement",
]


class Figure(NamedTuple):
    """A named number that says how good a plan is, and whether more of it is better."""

    name: str
    value: float
    maximise: bool = True


class Placement:
    """Decides which piece goes where next. The rules are applied for you.

    Attributes:
        name: What plans and comparisons call it; the name of its class if not set.
        candidates: If set, only about so many of the pieces that fit a space are scored, those of
            most `appeal` first. That is much faster.
    """

    name: str | None = None
    candidates: int | None = None

    def score(self, piece: Piece, space: Cuboid, load: Load) -> float | None:
        """How good it is to put this piece into this space: higher is better, `None` is never."""
        raise NotImplementedError

    def choose_space(self, spaces: Sequence[Cuboid], load: Load) -> Cuboid:
        """The space to fill next: the lowest, or the one in front where the rules want that."""
        return min(spaces, key=lambda space: (space.z, space.x, space.y))

    def position(self, piece: Piece, space: Cuboid, load: Load) -> tuple[float, float]:
        """The x and y of the piece on the space's floor: by default at the space's own."""
        return space.x, space.y


class Constraint:
    """Decides what is allowed. Define one method or more; the earliest that can tell is cheapest.

    Attributes:
        name: What plans and `Rules.constraints` call it; the name of its class if not set.
        judges: Its stage, where boxes go onto pallets first. To judge the containers, read a
            pallet's `BoxType.contents`. If not set, it judges both, and takes a pallet for one box.
    """

    name: str | None = None
    judges: Literal["pallets", "containers", "both"] | None = None

    def rate_orientation(self, item: BoxType, orientation: str) -> float:
        """Of the orientations that give a box the same extents, it takes the highest rated."""
        return 0.0

    def allows_orientation(self, item: BoxType, dx: float, dy: float, dz: float) -> bool:
        """Whether a box of this item may have these extents along x, y and z."""
        return True

    def allows(self, box: Box, load: Load) -> bool:
        """Whether this box may join the load.

        A plan lists its boxes in another order than the search tried them, so a rule between two
        boxes must hold whichever of them comes first.
        """
        return True

    def excess(self, load: Load) -> float:
        """How far a finished load is from allowed: 0 if it is allowed, and up to 1."""
        return 0.0

    def plan_violation(self, plan: Allocation) -> float:
        """How far a whole plan is from allowed: 0 if it is, and more the further it is."""
        return 0.0

    def surplus_loaded(self, loaded: dict[str, int]) -> dict[str, int]:
        """Of a plan's boxes by item, those that must stay behind so that the rest is allowed."""
        return {}


class Objective:
    """Decides which of two plans is better, and what a box is worth to the search.

    Attributes:
        name: What plans and comparisons call it; the name of its class if not set.
    """

    name: str | None = None

    def key(self, plan: Allocation) -> Any:
        """A number or a tuple that is greater for a better plan. The default breaks its ties.

        Planners keep a change if this prefers it, but can only try changes at random. They are
        much faster with what they can learn from the other methods.
        """
        return plan.merit

    def value(self, item: BoxType) -> float:
        """What one box is worth, not negative. `merit` adds these up."""
        return item.value

    def score_loaded(self, loaded: dict[str, int]) -> float:
        """What a plan's boxes by item are worth together, if that is no sum of their values."""
        raise NotImplementedError

    def price_contents(self, contents: Contents) -> float:
        """What a container costs with these boxes, in place of its type's cost.

        It is not negative, and no load costs less than the empty container.
        """
        raise NotImplementedError

    def plan_figure(self, plan: Allocation) -> Figure:
        """What the summary prints and `compare` ranks by; by default the score or the price."""
        raise NotImplementedError
