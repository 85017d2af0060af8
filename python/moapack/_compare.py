"""`compare`."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias, get_args

from moapack import _keywords, _native, _notebook, _read, _tables
from moapack._choice import Choice
from moapack._errors import InputError, ReadWarning, warn
from moapack._files import StrPath, check_output, is_path, path_of
from moapack._pack import PackOptions

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

TableName: TypeAlias = Literal["runs", "overall", "classes", "pairs"]
PlotName: TypeAlias = Literal["time", "iterations", "class", "profile"]

_ENDINGS = (".html", ".md", ".csv", ".json", ".txt", ".tex")
_MEASURES = ("fill", "boxes", "loaded", "containers", "cost", "seconds", "iterations", "error")
_KEYWORDS = (PackOptions.__optional_keys__ - {"save_reading", "instance"}) | {
    *("recipe", "sweep", "time", "iterations", "seed", "seeds", "threads", "jobs", "baseline"),
    *("best_known", "results", "retry_failed", "output", "progress"),
}


class StudyProgress(NamedTuple):
    """How far a comparison has come: the runs done, and those to do in all."""

    done: int
    total: int


class Comparison:
    """The results of `compare`. `print` gives its report, and a notebook shows it with charts."""

    def __init__(self, native: _native.Comparison) -> None:
        self._records = native.records()
        self._files = native.files()

    @property
    def ranking(self) -> list[str]:
        """The variants' names, the best first."""
        return [row["variant"] for row in self.to_dict()["overall"]]

    @property
    def notes(self) -> list[str]:
        """Failures, overruns, variants that were left out, and what the ranking ignores."""
        return list(self.to_dict()["notes"])

    def to_dict(self) -> dict[str, Any]:
        """The JSON form of the command's report. Only here are fills in per cent."""
        return dict(json.loads(self._files[".json"]))

    def to_records(self, table: TableName = "runs") -> list[dict[str, Any]]:
        """One of its tables, in which `fill` and `loaded` are shares from 0 to 1.

        Args:
            table: "runs" has a row for each variant, instance and seed; "overall" the means of
                each variant, the best first; "classes" those for each class of instances; and
                "pairs" whether one variant is better than another beyond chance.
        """
        if table == "runs":
            return [_run(record) for record in json.loads(self._records)]
        if table not in ("overall", "classes", "pairs"):
            raise _keywords.refusal("table", '"runs", "overall", "classes" or "pairs"', table)
        return [(_pair if table == "pairs" else _means)(row) for row in self.to_dict()[table]]

    def to_frame(self, table: TableName = "runs") -> pandas.DataFrame:
        """The rows of `to_records` as a pandas frame."""
        return _tables.frame_of(self.to_records(table), None)

    def save(self, path: StrPath) -> None:
        """Writes the report as `.html`, `.md`, `.tex`, `.csv`, `.json` or `.txt`."""
        _native.write_file(os.fspath(path), self._files[check_output(path, _ENDINGS)])

    def plot(self, name: PlotName, path: StrPath | None = None) -> str:
        """One of the report's plots as SVG. With a `path`, it is also written there."""
        if name not in get_args(PlotName):
            raise _keywords.refusal("name", '"time", "iterations", "class" or "profile"', name)
        if path is not None:
            check_output(path, (".svg",))
            _native.write_file(os.fspath(path), self._files[name])
        return self._files[name]

    def __str__(self) -> str:
        return self._files[".txt"].rstrip("\n")

    def __repr__(self) -> str:
        return f"<Comparison: {', '.join(self.ranking)}>"

    def _repr_html_(self) -> str:
        return _notebook.page(self._files[".html"], "Comparison")


def _run(record: dict[str, Any]) -> dict[str, Any]:
    return {
        "variant": record["variant"]["name"],
        "class": record["instance"]["class"],
        "instance": record["instance"]["name"],
        "seed": record["seed"],
        "status": record["status"],
        **{key: record.get(key) for key in _MEASURES},
    }


def _means(row: dict[str, Any]) -> dict[str, Any]:
    seconds = row["seconds"] and row["seconds"]["mean"]
    shares = {"fill": row["fill"]["mean"] / 100, "loaded": row["loaded"] / 100}
    return {**row, **shares, "seconds": seconds}


def _pair(row: dict[str, Any]) -> dict[str, Any]:
    for gap in row.pop("differences"):
        in_per_cent = gap["measure"] in ("fill", "loaded")
        row[f"{gap['measure']}_difference"] = gap["mean"] / (100 if in_per_cent else 1)
    return row


def compare(
    instances: _read.Input | Iterable[_read.Input] | Mapping[str, _read.Input],
    *,
    recipe: StrPath | Sequence[StrPath] | None = None,
    sweep: str | Sequence[str] | Mapping[str, Sequence[Any] | None] | None = None,
    time: float | None = None,
    iterations: int | None = None,
    seed: int = 1,
    seeds: int = 1,
    threads: int = 1,
    jobs: int = 1,
    baseline: str | None = None,
    best_known: StrPath | None = None,
    results: StrPath | None = None,
    retry_failed: bool = False,
    output: StrPath | Sequence[StrPath] | None = None,
    progress: Callable[[StudyProgress], object] | None = None,
    **options: Unpack[PackOptions],
) -> Comparison:
    """Runs variants over instances and seeds under one budget, and ranks them.

    The keywords of `pack` on reading and on parts hold for every instance and variant. A run that
    gives no plan is counted as loading nothing, with a warning. An exception in a part in Python
    ends the study.

    Args:
        instances: "br7:1-20", a file, a folder or a problem; a list of those; or problems by name.
        recipe: The recipes to compare.
        sweep: What to try with each recipe: {"placement": ["scored", my_part]}, {"merge.join":
            [True, False]}, or "placement" for all parts of a slot. Among constraints, `None` adds
            none. Several sweeps give all combinations.
        time, iterations: The budget of each run; 3 seconds if neither is given.
        seed, seeds: The first seed, and how many to run on each instance.
        threads, jobs: Threads in a run, and runs side by side. Both stay 1 with a part in Python.
        baseline: The variant to test the others against, in place of every pair. Part of its name
            is enough.
        best_known: A CSV file with the columns `instance` and `fill`, `containers` or `cost`. The
            tables then have the gap to those values.
        results: A `.jsonl` file to append each result to, and to resume from.
        retry_failed: Whether to do again the runs that it has as failed.
        output: Files to save the report as. They are checked before the first run.
        progress: Is called on this thread up to ten times a second, and at the end.
    """
    _keywords.check_known("compare", options, _KEYWORDS)
    limits = _keywords.native(time=time, iterations=iterations, seed=seed, threads=threads)
    observer = _keywords.observer(progress, None, StudyProgress)
    choice = Choice(options)
    sweeps = _sweeps(sweep, choice)
    if results is not None and choice.python:
        raise InputError("results: a file cannot tell when a part in Python has changed")
    named = _named(instances)
    inputs = [path for _, source in named for path in _read.files_read(source, options)]
    inputs += [path_of("best_known", path) for path in _keywords.several(best_known)]
    outputs = _keywords.several(output)
    for path in outputs:
        check_output(path, _ENDINGS, inputs)
    most_seeds = min(_keywords.MOST_U32, _keywords.MOST_U64 - int(seed) + 1)
    recipes = [
        _keywords.text("recipe", path_of("recipe", one)) for one in _keywords.several(recipe)
    ]
    setup: dict[str, Any] = {
        "recipes": [name for listed in recipes for name in listed.split(",")],
        "sweeps": sweeps,
        "last_seed": int(seed) + _keywords.whole("seeds", seeds, 1, most_seeds) - 1,
        "jobs": _keywords.whole("jobs", jobs, 1, _keywords.MOST_THREADS),
        "results": None if results is None else path_of("results", results),
        "retry_failed": _keywords.switch("retry_failed", retry_failed),
        "baseline": None if baseline is None else _keywords.text("baseline", baseline),
        "best_known": None if best_known is None else path_of("best_known", best_known),
        "code": _native.__file__,
    }
    setup["instances"], setup["notes"] = _instances(named, options)
    comparison = Comparison(_native.compare(setup, choice.native(), limits, observer))
    for path in outputs:
        comparison.save(path)
    runs = comparison.to_records()
    if progress is not None:
        progress(StudyProgress(len(runs), len(runs)))
    failed = [run for run in runs if run["error"]]
    warn(
        f"{len(failed)} of {len(runs)} runs gave no plan; first {run['variant']}"
        f" on {run['instance']}: {run['error']}"
        for run in failed[:1]
    )
    return comparison


def _sweeps(sweep: object, choice: Choice) -> list[str]:
    if not isinstance(sweep, Mapping):
        return _keywords.assignments("sweep", sweep)
    sweeps = []
    for key, values in sweep.items():
        target = _keywords.text("sweep", key)
        parts = ["none" if one is None else one for one in _keywords.several(values)]
        if not parts and values is not None:
            raise InputError(f"sweep: {target} has no values")
        names = _keywords.joined("sweep", [choice.name_of(target, one) for one in parts])
        sweeps.append(f"{target}={names}" if parts else target)
    return sweeps


def _named(instances: Any) -> list[tuple[str | None, Any]]:
    """Each source with its name. A path that has none may stand for many instances."""
    if isinstance(instances, Mapping) and not {"items", "problem"} & instances.keys():
        named = [(_keywords.text("instances", name), one) for name, one in instances.items()]
    else:
        is_one = _tables.is_frame(instances) or hasattr(instances, "read")
        sources = [instances] if is_one else _keywords.several(instances)
        named = [
            (f"problem {n}" if not is_path(one) else "", one) for n, one in enumerate(sources, 1)
        ]
    if not named:
        raise InputError("instances: there is none to compare on")
    return [(name or None, source) for name, source in named]


def _instances(
    named: list[tuple[str | None, Any]], options: Mapping[str, Any]
) -> tuple[list[tuple[str, str, _native.Problem]], list[str]]:
    """Each with its class and name, and the notes on how files were read."""
    paths = [path_of("instances", source) for name, source in named if name is None]
    instances, notes, warnings = _native.expand(paths, _read.settings(options))
    warn(warnings, ReadWarning)
    for name, source in named:
        if name is not None:
            try:
                instances.append(("problems", name, _read.load(source, options).problem))
            except InputError as error:
                error.args = (f"{name}: {error}",)
                raise
    return instances, notes
