"""Checks on keywords, which stand for the options of the commands."""

import difflib
import numbers
from collections.abc import Callable, Collection, Iterable, Mapping
from decimal import Decimal
from time import monotonic
from typing import Any, Protocol

from moapack import _json, _native
from moapack._errors import InputError
from moapack._files import path_of

MOST_U32 = 2**32 - 1
MOST_U64 = 2**64 - 1
MOST_THREADS = 1024
_KINDS = _native.kinds()
_SECONDS_BETWEEN_REPORTS = 0.1


class Flag(Protocol):
    """Such as a `threading.Event`."""

    def is_set(self) -> bool: ...


def check_known(function: str, given: Iterable[str], known: Collection[str]) -> None:
    for keyword in given:
        if keyword not in known:
            near = difflib.get_close_matches(keyword, known, n=1)
            hint = f". Did you mean {near[0]!r}?" if near else ""
            raise TypeError(f"{function}() got an unexpected keyword argument {keyword!r}{hint}")


def refusal(keyword: str, wanted: str, value: object) -> InputError:
    shown = _json.digits(value) if _json.is_number(value) else repr(value)
    return InputError(f"{keyword}: {wanted} is wanted, not {shown[:80]}")


def whole(keyword: str, value: Any, least: int, most: int) -> int:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if is_whole and least <= int(value) <= most:
        return int(value)
    raise refusal(keyword, f"a whole number from {least} to {most}", value)


def number(keyword: str, value: object, wanted: str) -> Decimal:
    if _json.is_number(value) and (exact := Decimal(_json.digits(value))).is_finite():
        return exact
    raise refusal(keyword, wanted, value)


def switch(keyword: str, value: object) -> bool:
    if value not in (None, True, False):
        raise refusal(keyword, "True or False", value)
    return bool(value)


def text(keyword: str, value: object) -> str:
    """A value as it would be typed after an option."""
    # numpy's booleans are no `bool`.
    if isinstance(value, bool) or getattr(getattr(value, "dtype", None), "kind", "") == "b":
        return str(value).lower()
    if _json.is_number(value):
        return f"{number(keyword, value, 'a finite number'):f}"
    if isinstance(value, str) and value == value.encode(errors="replace").decode():
        return value
    raise refusal(keyword, "a string", value)


def several(value: Any) -> list[Any]:
    """The values of an option that repeats: none, one, or a list."""
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        return [] if value is None else [value]
    return list(value)


def joined(keyword: str, values: Iterable[object]) -> str:
    """Values with commas between, which none of them may hold."""
    texts = [text(keyword, value) for value in values]
    for one in texts:
        if "," in one:
            raise refusal(keyword, "a value without a comma", one)
    return ",".join(texts)


def assignments(keyword: str, value: object) -> list[str]:
    """Each `KEY=VALUE` of a string, a list of them, or a mapping."""
    if not isinstance(value, Mapping):
        return [text(keyword, one) for one in several(value)]
    return [
        f"{text(keyword, key)}={text(keyword, one)}"
        for key, values in value.items()
        for one in several(values) or [values]
    ]


def typed(keyword: str, value: Any) -> list[str]:
    """The values of a keyword, as they would be typed after its option."""
    match _KINDS[keyword]:
        case _ if value is None:
            return []
        case "Flag":
            return [str(switch(keyword, value))]
        case "File":
            return [path_of(keyword, value)]
        case "Pairs" | "Texts":
            return assignments(keyword, value)
        case "Integer" | "Number" if not _json.is_number(value):
            raise refusal(keyword, "a number", value)
        case _:
            return [text(keyword, value).removesuffix(".0" if _json.is_number(value) else "")]


def native(**given: Any) -> _native.Options:
    """These keywords, read and checked."""
    return _native.Options([(key, one, None) for key in given for one in typed(key, given[key])])


def observer(
    progress: Callable[[Any], object] | None, stop: Flag | None, kind: Callable[..., object]
) -> Callable[[Any], bool] | None:
    """What the native side asks whether to stop. It tells `progress` the status as a `kind`."""
    if progress is not None and not callable(progress):
        raise refusal("progress", "a function", progress)
    if stop is not None and not hasattr(stop, "is_set"):
        raise refusal("stop", "a threading.Event", stop)
    if progress is None and stop is None:
        return None
    due = 0.0

    def observe(status: Any) -> bool:
        nonlocal due
        if progress is not None and status is not None and monotonic() >= due:
            progress(kind(*status))
            due = monotonic() + _SECONDS_BETWEEN_REPORTS
        return stop is not None and stop.is_set()

    return observe
