"""`verify`."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import IO, Any

from moapack._choice import AnyConstraint, AnyPlugin, Choice
from moapack._errors import InvalidPlanError, warn
from moapack._files import StrPath
from moapack._plan import Plan, read_plan

_HIDDEN = "it states no stage, and so cannot see the attributes of the boxes on mixed pallets"


class Fault(str):
    """One broken rule: a line that names the container, the box and the cause.

    Attributes:
        kind: The rule, such as "overlap", "support" or "max_load".
        container: The index in the plan's `containers`, if it is about one.
        pallet: The index in the containers of the plan's `pallets`, if it is about one.
        placement: The index in those placements, if it is about a box.
    """

    kind: str
    container: int | None = None
    pallet: int | None = None
    placement: int | None = None


def verify(
    plan: Plan | Mapping[str, Any] | StrPath | IO[Any],
    *,
    plugin: AnyPlugin | Sequence[AnyPlugin] | None = None,
    constraint: AnyConstraint | Sequence[AnyConstraint] | None = None,
) -> list[Fault]:
    """Checks a plan against every rule of its problem, whoever made it.

    A plan from `pack` brings its plugins and its constraints in Python along. For any other, a
    constraint that it records and that is not given here is named in a warning.

    Args:
        plan: A `Plan`, or anything that `read_plan` takes.
        plugin: Paths of plugin libraries, so that their constraints can be run.
        constraint: Further constraints to run, by name or in Python.

    Returns:
        The first 100 faults, and none for a valid plan.

    Raises:
        InputError: If the plan is malformed, or demands a constraint that is not given.
    """
    try:
        known = plan if isinstance(plan, Plan) else read_plan(plan)
    except InvalidPlanError as error:
        return [_fault(str(error), "Unknown", None, None, None)]
    choice = Choice({"plugin": plugin, "constraint": constraint}, known._choice)
    faults, unchecked = known._native.verify(choice.native())
    warn(
        f"not checked: constraint {name!r} of plugin {origin!r}; "
        + (_HIDDEN if is_hidden else "give it as plugin or constraint")
        for name, origin, is_hidden in unchecked
    )
    return [_fault(*fields) for fields in faults]


def _fault(
    text: str, kind: str, container: int | None, pallet: int | None, placement: int | None
) -> Fault:
    fault = Fault(text)
    fault.kind = re.sub(r"(?<=.)(?=[A-Z])", "_", kind).lower()
    fault.container, fault.pallet, fault.placement = container, pallet, placement
    return fault
