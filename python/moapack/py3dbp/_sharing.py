"""Which items go into which bin: by first fit if that loads all, and else by moapack's search."""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

from moapack.py3dbp._search import Settings, search
from moapack.py3dbp._stowage import Cargo, Spot, Stowage, allowed_turns

# First fit takes cubic time, and only wins by luck on a few items.
MOST_FOR_FIRST_FIT = 300
# To see whether it loads all is quicker, as it ends at the first item that is left.
MOST_FOR_WHOLE_FIT = 1000

Spots: TypeAlias = dict[int, Spot]


class Hold(NamedTuple):
    """A bin: how to get it as it stands, and the items that it has already."""

    stowage: Callable[[], Stowage]
    held: set[int]


class Share(NamedTuple):
    """The items that a bin was offered, and where those go that it takes."""

    offered: list[int]
    spots: Spots


def share(
    holds: Sequence[Hold], cargo: Sequence[Cargo], distribute: bool, settings: Settings
) -> list[Share]:
    """Offers each bin every item, or with `distribute` those that the bins before it have left."""
    may_fit_all = not settings.support and len(cargo) <= MOST_FOR_WHOLE_FIT
    may_fit_first = not settings.support and len(cargo) <= MOST_FOR_FIRST_FIT

    def volume(indexes: Iterable[int]) -> Any:
        return sum(cargo[index].volume for index in indexes)

    def first_fit(hold: Hold, offer: dict[int, Cargo]) -> Spots:
        return hold.stowage().first_fit(offer)

    def best(hold: Hold, offer: dict[int, Cargo]) -> Spots:
        stowage = hold.stowage()
        if may_fit_all and volume(offer) <= math.prod(stowage.room):
            spots = stowage.first_fit(offer, gives_up=True)
            if len(spots) == len(offer):
                return spots
        spots = search(hold.stowage(), offer, settings)
        if may_fit_first and len(spots) < len(offer):
            spots = max(spots, first_fit(hold, offer), key=volume)
        # With support the order of loading matters. Otherwise it is py3dbp's.
        return spots if settings.support else dict(sorted(spots.items()))

    def shares(load: Callable[[Hold, dict[int, Cargo]], Spots]) -> list[Share]:
        left, result = list(range(len(cargo))), []
        for hold in holds:
            offered, stowage = [index for index in left if index not in hold.held], hold.stowage()
            spots = load(hold, {i: cargo[i] for i in offered if _fits(cargo[i], stowage)})
            result.append(Share(offered, spots))
            if distribute:
                left = [index for index in offered if index not in spots]
        return result

    def merit(result: list[Share]) -> tuple[Any, int]:
        return sum(volume(one.spots) for one in result), -sum(bool(one.spots) for one in result)

    if not (distribute and may_fit_all and len(holds) > 1):
        return shares(best)
    plain = shares(first_fit)
    if sum(len(one.spots) for one in plain) == len(cargo):
        return plain
    # The fullest first bins may leave the worse cargo for the others.
    return max(shares(best), plain, key=merit)


def _fits(cargo: Cargo, stowage: Stowage) -> bool:
    return cargo.weight <= stowage.spare_weight and any(
        all(map(operator.le, extents, stowage.room)) for _, extents in allowed_turns(cargo.sides)
    )
