"""py3dbp's helpers for numbers and overlaps."""

from decimal import Context, Decimal, getcontext
from typing import Any, Protocol

from moapack import _json
from moapack.py3dbp.constants import Axis

# For all arithmetic, so that a script's own low precision rounds nothing.
_EXACT = Context(prec=200)


class _Placed(Protocol):
    position: Any

    def get_dimension(self) -> Any: ...


def rect_intersect(item1: _Placed, item2: _Placed, x: int, y: int) -> bool:
    """Whether two placed items overlap when seen along the axis that is neither `x` nor `y`."""
    return all(
        one.position[axis] < other.position[axis] + other.get_dimension()[axis]
        for axis in (x, y)
        for one, other in ((item1, item2), (item2, item1))
    )


def intersect(item1: _Placed, item2: _Placed) -> bool:
    """Whether two placed items share any space."""
    return all(rect_intersect(item1, item2, axis, Axis.HEIGHT) for axis in (Axis.WIDTH, Axis.DEPTH))


def get_limit_number_of_decimals(number_of_decimals: int) -> Decimal:
    """One, with so many decimal places."""
    return Decimal(f"{1:.{max(number_of_decimals, 0)}f}")


def set_to_decimal(value: Any, number_of_decimals: int) -> Decimal:
    """The number with so many places. As in py3dbp, a float is rounded from its binary value."""
    if not isinstance(value, int | float | str | Decimal) and _json.is_number(value):
        value = _json.digits(value)
    limit = get_limit_number_of_decimals(number_of_decimals)
    return Decimal(value).quantize(limit, getcontext().rounding, _EXACT)
