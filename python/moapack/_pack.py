"""`pack`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from time import monotonic
from typing import TYPE_CHECKING, Any, NamedTuple

from moapack import _choice, _keywords, _native, _read
from moapack._errors import warn
from moapack._files import StrPath, check_output, path_of
from moapack._plan import ENDINGS, Plan, read_plan
from moapack._trace import Trace

if TYPE_CHECKING:
    from typing_extensions import Unpack


class PackOptions(_read.ReadOptions, _choice.PartOptions, total=False):
    """The keywords of `pack` on reading and on parts."""


class Progress(NamedTuple):
    """How far a run has come: the loads tried, and the fill and containers of the best plan."""

    iterations: int
    fill: float
    containers: int


_KEYWORDS = PackOptions.__optional_keys__ | {
    *("time", "iterations", "seed", "threads", "recipe", "output", "progress", "stop"),
    *("name", "keep", "trace"),
}


def pack(
    problem: _read.Input,
    *,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    threads: int | None = None,
    recipe: StrPath | None = None,
    name: str | None = None,
    keep: Plan | Mapping[str, Any] | StrPath | None = None,
    trace: bool = False,
    output: StrPath | Sequence[StrPath] | None = None,
    progress: Callable[[Progress], object] | None = None,
    stop: _keywords.Flag | None = None,
    **options: Unpack[PackOptions],
) -> Plan:
    """Loads the cargo, and gives a verified plan. Boxes that do not fit are in its `unplaced`.

    Other threads go on meanwhile, and Ctrl-C raises `KeyboardInterrupt` at once.

    Args:
        problem: Anything that `read` takes. All its keywords hold here too.
        time: The limit in seconds. With neither limit it is 3, and a small job ends much sooner.
        iterations: The loads to try. Without `time`, the plan depends on the seed alone.
        seed: All chance follows from it.
        threads: One for each core by default, and one with a part in Python. They change the
            speed only.
        recipe: "moa-blocks", which is the default, "moa-paper" or a TOML file.
        name: A reference for the paperwork, such as an order number.
        keep: An earlier plan to start from. As few of its boxes as possible are moved.
        trace: Whether to explain each move of the plan's loads, in `Plan.trace`.
        output: Files to save the plan as. They are checked before the run.
        progress: Is called on this thread up to ten times a second, and at the end.
        stop: A `threading.Event`. Once it is set, the run ends with the best plan so far.

    Keyword Args:
        search, encoding, merge, planner: The name of a part to use.
        placement, objective: A name, or a part in Python: see `moapack.parts`.
        adjuster: Names of adjusters to use in place of the recipe's.
        constraint: Constraints to add, by name or in Python.
        set: Options of parts, as {"merge.join": False}.
        plugin: Paths of plugin libraries, which are native code that runs with your rights.

    Raises:
        InputError: If the problem or an option is at fault.
        PluginError: If a plugin does not load, or a part breaks the rules of its slot.
    """
    start = monotonic()
    _keywords.check_known("pack", options, _KEYWORDS)
    limits = _keywords.native(
        time=time, iterations=iterations, seed=seed, threads=threads, name=name
    )
    observer = _keywords.observer(progress, stop, Progress)
    choice = _choice.Choice(options)
    outputs = _keywords.several(output)
    inputs = _read.files_read(problem, {**options, "recipe": recipe}) if outputs else []
    endings = [check_output(path, ENDINGS, inputs) for path in outputs]
    reading = _read.load(problem, options)
    earlier = keep if keep is None or isinstance(keep, Plan) else read_plan(keep)
    job = {
        "keep": earlier and earlier._native,
        "is_traced": _keywords.switch("trace", trace),
        "problem": reading.problem,
        "warnings": reading.warnings,
        "recipe": None if recipe is None else _keywords.text("recipe", path_of("recipe", recipe)),
        "endings": endings,
        "spent": monotonic() - start,
    }
    native, moves = _native.pack(job, choice.native(), limits, observer)
    plan = Plan(native, choice)
    plan.notes = reading.notes
    plan.trace = moves and Trace(moves)
    for path in outputs:
        plan.save(path)
    if progress is not None:
        progress(Progress(*native.progress()))
    warn(filter(None, [native.shortfall()]))
    return plan
