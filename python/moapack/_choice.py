"""The keywords that choose parts, which may be names or Python objects."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, TypedDict

from moapack import _keywords, _native
from moapack._errors import InputError
from moapack._files import StrPath, path_of
from moapack.parts import Allocation, Box, Constraint, Cuboid, Load, Objective, Piece, Placement

AnyPlacement: TypeAlias = str | Placement | Callable[[Piece, Cuboid, Load], float | None]
AnyConstraint: TypeAlias = str | Constraint | Callable[[Box, Load], bool]
AnyObjective: TypeAlias = str | Objective | Callable[[Allocation], Any]
AnyPlugin: TypeAlias = StrPath | Placement | Constraint | Objective


class PartOptions(TypedDict, total=False):
    """The keywords of `pack` and `compare` that change a recipe."""

    search: str | None
    encoding: str | None
    placement: AnyPlacement | None
    merge: str | None
    adjuster: str | Sequence[str] | None
    constraint: AnyConstraint | Sequence[AnyConstraint] | None
    planner: str | None
    objective: AnyObjective | None
    set: str | Sequence[str] | Mapping[str, Any] | None
    plugin: AnyPlugin | Sequence[AnyPlugin] | None


KEYWORDS = PartOptions.__optional_keys__
_SLOTS = sorted(KEYWORDS - {"set", "plugin"})
_REPEATING = ("adjuster", "constraint")
# Each slot's base class and methods. A plain function stands for the first method.
_IN_PYTHON: dict[str, tuple[type, tuple[str, ...]]] = {
    "placement": (Placement, ("score", "choose_space", "position")),
    "constraint": (
        Constraint,
        (
            "allows",
            "allows_orientation",
            "excess",
            "plan_violation",
            "surplus_loaded",
            "rate_orientation",
        ),
    ),
    "objective": (Objective, ("key", "value", "score_loaded", "price_contents", "plan_figure")),
}
_STAGES = (None, "pallets", "containers", "both")


class Choice:
    """The libraries, the parts in Python and the changes to the recipe that one call has."""

    def __init__(self, options: Mapping[str, Any], earlier: Choice | None = None) -> None:
        """It has the libraries and parts of `earlier` too, but does not choose them."""
        self.libraries: list[str] = list(earlier.libraries) if earlier else []
        # By slot and name: what the caller gave, and its methods.
        self.python: dict[tuple[str, str], tuple[object, dict[str, Any]]] = (
            dict(earlier.python) if earlier else {}
        )
        for plugin in _keywords.several(options.get("plugin")):
            if slot := _slot_of(plugin):
                self.name_of(slot, plugin)
            else:
                self.libraries.append(os.path.abspath(path_of("plugin", plugin)))
        chosen = {slot: self._names(slot, options.get(slot)) for slot in _SLOTS}
        chosen["set"] = _keywords.assignments("set", options.get("set"))
        self.values = [(key, one, None) for key in chosen for one in chosen[key]]

    def _names(self, slot: str, value: object) -> list[str]:
        parts = _keywords.several(value)
        if value is not None and len(parts) != 1 and slot not in _REPEATING:
            raise InputError(f"{slot}: one part is wanted; to compare several, use sweep")
        return [self.name_of(slot, part) for part in parts]

    def name_of(self, slot: str, part: Any) -> str:
        """The name under which a run finds the part. One in Python is added, once."""
        if isinstance(part, str) or slot not in _IN_PYTHON:
            return _keywords.text(slot, part)
        for (known_slot, name), (known, _) in self.python.items():
            if known_slot == slot and known is part:
                return name
        instance = part() if isinstance(part, type) and _slot_of(part) else part
        methods = _methods(slot, instance)
        own = getattr(instance, "name", None) or getattr(part, "__name__", type(part).__name__)
        name = stem = re.sub(r"[^A-Za-z0-9_-]+", "-", str(own)).strip("-") or slot
        number = 1
        while (slot, name) in self.python:
            number += 1
            name = f"{stem}-{number}"
        self.python[slot, name] = part, methods
        return name

    def native(self) -> dict[str, Any]:
        return {
            "libraries": self.libraries,
            "python": [(name, methods) for (_, name), (_, methods) in self.python.items()],
            "options": _native.Options(self.values),
        }


def _slot_of(part: object) -> str | None:
    kind = part if isinstance(part, type) else type(part)
    return next((slot for slot, (base, _) in _IN_PYTHON.items() if issubclass(kind, base)), None)


def _methods(slot: str, part: Any) -> dict[str, Any]:
    """Those that the part defines, and `None` for the others, which then cost no call."""
    base, names = _IN_PYTHON[slot]
    methods: dict[str, Any] = dict.fromkeys(names)
    if isinstance(part, base):
        for name in names:
            method = getattr(part, name)
            if getattr(method, "__func__", None) is not getattr(base, name):
                methods[name] = method
    elif callable(part) and not isinstance(part, type) and not _slot_of(part):
        methods[names[0]] = part
    else:
        raise _keywords.refusal(slot, f"a name, a function or a moapack.{base.__name__}", part)
    needed = names[:1] if base is Placement else names
    if all(methods[name] is None for name in needed):
        raise InputError(f"{slot}: {type(part).__name__} must define {' or '.join(needed)}")
    if base is Placement:
        most = getattr(part, "candidates", None)
        if most is not None:
            most = _keywords.whole("candidates", most, 1, _keywords.MOST_U32)
        methods["candidates"] = most
    if base is Constraint:
        stage = getattr(part, "judges", None)
        if stage not in _STAGES:
            raise _keywords.refusal("judges", '"pallets", "containers" or "both"', stage)
        methods["judges"] = _STAGES.index(stage)
    return methods
