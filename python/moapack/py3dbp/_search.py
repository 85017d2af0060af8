"""One bin as a problem for moapack, whose x is the bin's width, y its depth and z its height."""

import math
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from moapack._errors import InputError
from moapack._pack import pack
from moapack.py3dbp._stowage import TURN_NAMES, Cargo, Spot, Stowage, allowed_turns
from moapack.py3dbp.constants import RotationType

# Within moapack's limits on a container's side and on its obstacles.
_MOST_STEPS = 2**27
_MOST_OBSTACLES = 1000


class Settings(NamedTuple):
    decimals: int
    support: Any
    iterations: int
    seed: int


class _Grid:
    """Whole steps of length. Where exact ones would be too many, boxes are rounded up."""

    def __init__(self, room: Sequence[Any], lengths: Sequence[Any], decimals: int) -> None:
        self._decimals, self._step = decimals, 1
        self._step = math.gcd(*map(self.above, [*room, *lengths]))
        self.is_exact = self.above(max(room)) <= _MOST_STEPS
        if not self.is_exact:
            # A power of ten keeps the round numbers exact.
            self._step = 1
            while self.above(max(room)) > _MOST_STEPS:
                self._step *= 10

    def above(self, length: Any) -> int:
        return -self.below(-length)

    def below(self, length: Any) -> int:
        return math.floor(Decimal(length).scaleb(self._decimals)) // self._step

    def length(self, steps: int) -> Any:
        """A `Decimal`, but 0 stays an `int` as in py3dbp."""
        return steps and Decimal(steps * self._step).scaleb(-self._decimals)


def search(stowage: Stowage, offer: dict[int, Cargo], settings: Settings) -> dict[int, Spot]:
    """Adds the most volume that moapack finds. Each box on offer fits the empty bin."""
    solid = {index: cargo for index, cargo in offer.items() if all(cargo.sides)}
    spots = _search(stowage, solid, settings) if solid else {}
    # moapack takes no box without a volume, which py3dbp does.
    flat = {index: cargo for index, cargo in offer.items() if index not in solid}
    if flat:
        for index, spot in spots.items():
            stowage.add(offer[index], spot)
        spots |= stowage.first_fit(flat)
    return spots


def _search(stowage: Stowage, offer: dict[int, Cargo], settings: Settings) -> dict[int, Spot]:
    is_heavy = sum(cargo.weight for cargo in offer.values()) > stowage.spare_weight
    kinds = defaultdict(list)
    letters = {"W": "l", "D": "w", "H": "h"}
    names = [TURN_NAMES[rotation] for rotation in set(RotationType.ALL)]
    orientations = ["".join(letters[name[axis]] for axis in (0, 2, 1)) for name in names]
    for index, cargo in offer.items():
        sides = sorted(cargo.sides) if len(names) == len(TURN_NAMES) else cargo.sides
        kinds[(*sides, cargo.weight if is_heavy else 0)].append(index)
    lengths = [side for kind in kinds for side in kind[:3]]
    lengths += [end for box in stowage.taken for end in box]
    grid = _Grid(stowage.room, lengths, settings.decimals)
    room = [grid.below(side) for side in stowage.room]
    if settings.support and not grid.is_exact:
        raise InputError("support: the sizes are too fine for it; lower number_of_decimals")
    if not all(room):
        return {}
    container = {"id": "bin", **_sizes(room), "obstacles": _obstacles(stowage, grid, room)}
    if is_heavy:
        container["max_weight"] = stowage.spare_weight
    items = [
        {"id": number, **_sizes([*map(grid.above, sides)]), "weight": weight, "quantity": len(like)}
        | {"orientations": orientations}
        for number, ((*sides, weight), like) in enumerate(kinds.items())
    ]
    plan = pack(
        {"rules": {"support": settings.support}, "containers": [container], "items": items},
        iterations=settings.iterations,
        seed=settings.seed,
        threads=1,
    )
    waiting = [iter(like) for like in kinds.values()]
    spots = {}
    for box in plan.to_records():
        index = next(waiting[int(box["item"])])
        allowed = allowed_turns([grid.above(side) for side in offer[index].sides])
        position = grid.length(box["x"]), grid.length(box["z"]), grid.length(box["y"])
        placed = box["dx"], box["dz"], box["dy"]
        spots[index] = Spot(position, next(turn for turn, extents in allowed if extents == placed))
    return spots


def _sizes(steps: Sequence[int]) -> dict[str, Any]:
    width, height, depth = steps
    return {"length": width, "width": depth, "height": height}


def _obstacles(stowage: Stowage, grid: _Grid, room: Sequence[int]) -> list[dict[str, Any]]:
    """What the bin holds already."""
    boxes = stowage.taken
    if len(boxes) > _MOST_OBSTACLES:
        ends = list(zip(*boxes, strict=True))
        boxes = [(*map(min, ends[:3]), *map(max, ends[3:]))]
    obstacles = []
    for box in boxes:
        x, y, z = near = [max(grid.below(end), 0) for end in box[:3]]
        size = [min(grid.above(box[3 + axis]), room[axis]) - near[axis] for axis in range(3)]
        if min(size) > 0:
            obstacles.append({"x": x, "y": z, "z": y, **_sizes(size)})
    return obstacles
