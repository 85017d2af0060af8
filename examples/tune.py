#!/usr/bin/env python3
"""Tunes parts' options with Optuna over `moapack compare`, and writes the best as a recipe.

    pip install optuna cmaes
    examples/tune.py placement.scored.contact=0.5:4 adjuster.region-rebuild \\
        --train br4-9:21-26 --test br4-9:1-10 -o tuned.toml -- --time 0.1

Options after `--` go to `compare`. MOAPACK names the program, if it is not on the PATH.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median, mode
from typing import Any

import optuna
from optuna.distributions import (
    BaseDistribution,
    CategoricalDistribution,
    FloatDistribution,
    IntDistribution,
)
from optuna.trial import FrozenTrial

Json = dict[str, Any]
Values = dict[str, Any]
# Results by problem and seed.
Runs = dict[tuple[str, int], Json]

PROGRAM = os.environ.get("MOAPACK", "moapack")
# A number ranges from its default divided by this to its default times this.
SPREAD = 3
# Scores are noisy, so a few large generations do better than many small ones.
GENERATIONS = 12
LEAST_GENERATION = 4
# With several containers, a share of the value counts this many times a share of the cost.
VALUE_WEIGHT = 100


def moapack(*arguments: str, allowed: tuple[int, ...] = (0,)) -> str:
    done = subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, check=False)
    if done.returncode not in allowed:
        sys.exit(done.stderr.strip())
    return done.stdout


def distribution(option: Json, given: str) -> BaseDistribution | None:
    """None for free text, and for a number that has no default to range around."""
    if option["type"] == "text":
        return None
    if option["type"] not in ("number", "integer"):
        return CategoricalDistribution(option["type"].split("|"))
    if given:
        low, high = map(float, given.split(":"))
    elif option["default"] == "auto" or float(option["default"]) == 0:
        return None
    else:
        low, high = sorted(float(option["default"]) * factor for factor in (1 / SPREAD, SPREAD))
    # JSON has no infinity: an open end is null.
    if option["least"] is not None:
        low = max(low, option["least"])
    if option["most"] is not None:
        high = min(high, option["most"])
    if option["type"] == "integer":
        return IntDistribution(round(low), round(high), log=round(low) > 0)
    return FloatDistribution(low, high, log=low > 0)


def search_space(wanted: list[str], plugins: list[str]) -> dict[str, BaseDistribution]:
    """The range of each option, by its `SLOT.PART.KEY`."""
    parts = json.loads(moapack("plugin", "list", "--json", *plugins))["parts"]
    declared = {
        f"{part['slot']}.{part['name']}.{option['name']}": option
        for part in parts
        for option in part["options"]
    }
    space = {}
    for entry in wanted:
        name, _, given = entry.partition("=")
        keys = [
            key
            for key in declared
            if key == name or (key.startswith(f"{name}.") and name.count(".") == 1)
        ]
        if not keys:
            sys.exit(
                f"{name} is no SLOT.PART with options, and no SLOT.PART.KEY; "
                "see `moapack plugin list`"
            )
        for key in keys:
            try:
                found = distribution(declared[key], given)
            except ValueError:
                sys.exit(f"{entry}: the range must be LOW:HIGH, and overlap the option's limits")
            if found:
                space[key] = found
            elif key == name:
                sys.exit(f"{key} cannot be tuned without a range of numbers, as in {key}=0:1")
            elif key not in space:
                print(f"{key} keeps its default, as it has no range", file=sys.stderr)
    return space or sys.exit("there is nothing to tune")


def recipe(base: str, keys: list[str], values: Values) -> str:
    """The base with the parts of these keys, and these values."""
    slots: dict[str, set[str]] = {}
    for slot, part, _ in (key.split(".", 2) for key in keys):
        slots.setdefault(slot, set()).add(part)
    settings = [
        f"{key}={value:.3g}" if isinstance(value, float) else f"{key}={value}"
        for key, value in values.items()
    ]
    table = {
        "version": 1,
        "base": base,
        **{slot: sorted(parts) for slot, parts in slots.items()},
        "set": settings,
    }
    # These values are spelt alike in JSON and in TOML.
    return "".join(
        f"{key} = {json.dumps(value, indent=4 if key == 'set' else None)}\n"
        for key, value in table.items()
    )


@dataclass
class Bench:
    """Runs recipes under the user's options."""

    folder: Path
    options: list[str]

    def runs(self, arguments: list[str], recipe_text: str) -> Runs:
        path, results = self.folder / "trial.toml", self.folder / "trial.jsonl"
        path.write_text(recipe_text)
        results.write_text("")
        files = ["--recipe", str(path), "--results", str(results)]
        # A run that fails is a result like any other.
        moapack("compare", *arguments, *files, *self.options, allowed=(0, 3))
        records = map(json.loads, results.read_text().splitlines())
        return {(record["instance"]["fingerprint"], record["seed"]): record for record in records}

    def problems(self, instances: list[str], recipe_text: str) -> set[str]:
        """Their fingerprints, at the cost of one load each."""
        options = self.options.copy()
        for at in reversed(range(len(options))):
            name, has_value, _ = options[at].partition("=")
            if name in ("--time", "--iterations", "--seeds"):
                del options[at : at + (1 if has_value else 2)]
        quick = Bench(self.folder, [*options, "--iterations", "1"])
        return {problem for problem, _ in quick.runs(instances, recipe_text)}


def score(run: Json, base: Json) -> float:
    if run["status"] != "done":
        return 0 if run["instance"]["by_fill"] else -100 * VALUE_WEIGHT
    if run["instance"]["by_fill"]:
        return float(100 * run["fill"])
    saving = 1 - run["cost"] / base["cost"] if base.get("cost") else 0
    return float(100 * (VALUE_WEIGHT * (run["loaded"] - base.get("loaded", 0)) + saving))


def consensus(generation: list[FrozenTrial], space: dict[str, BaseDistribution]) -> Values:
    """The middle of the better half, as the best single trial is partly luck."""
    ranked = sorted(generation, key=lambda trial: -(trial.value or 0))
    best = ranked[: (len(ranked) + 1) // 2]
    values = {}
    for key, kind in space.items():
        tried = [trial.params[key] for trial in best]
        middle = mode(tried) if isinstance(kind, CategoricalDistribution) else median(tried)
        values[key] = round(middle) if isinstance(kind, IntDistribution) else middle
    return values


def read_arguments() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("options", nargs="+", metavar="SLOT.PART[.KEY[=LOW:HIGH]]")
    parser.add_argument("--train", nargs="+", required=True, metavar="INSTANCES")
    parser.add_argument("--test", nargs="+", required=True, metavar="INSTANCES")
    parser.add_argument("--base", default="moa-blocks", help="the shipped recipe to start from")
    parser.add_argument("--plugin", action="append", default=[], metavar="PATH")
    parser.add_argument("--trials", type=int, default=100)
    parser.add_argument(
        "--shards", type=int, default=1, help="each generation runs the next of so many shares"
    )
    parser.add_argument("--seed", type=int, default=1, help="of the tuner's own choices")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="RECIPE.toml")
    words = sys.argv[1:]
    end = words.index("--") if "--" in words else len(words)
    return parser.parse_args(words[:end]), words[end + 1 :]


def tune(arguments: argparse.Namespace, bench: Bench, space: dict[str, BaseDistribution]) -> None:
    plain = recipe(arguments.base, list(space), {})
    training = bench.problems(arguments.train, plain)
    if training & bench.problems(arguments.test, plain):
        sys.exit("some test instances are training instances too")
    if not 1 <= arguments.shards <= len(training):
        sys.exit(f"--shards must be from 1 to {len(training)}, the number of training instances")

    size = max(LEAST_GENERATION, arguments.trials // GENERATIONS)
    has_choices = any(isinstance(kind, CategoricalDistribution) for kind in space.values())
    sampler = (
        optuna.samplers.TPESampler(seed=arguments.seed)
        if has_choices or len(space) == 1
        else optuna.samplers.CmaEsSampler(seed=arguments.seed, popsize=size)
    )
    study = optuna.create_study(direction="maximize", sampler=sampler)
    # Optuna draws its first trial at random, outside any generation.
    study.tell(study.ask(space), 0)
    for number in range(max(1, arguments.trials // size)):
        shard = [*arguments.train, "--shard", f"{number % arguments.shards + 1}/{arguments.shards}"]
        base, generation = bench.runs(shard, plain), []
        for _ in range(size):
            trial = study.ask(space)
            runs = bench.runs(shard, recipe(arguments.base, list(space), trial.params))
            leads = (
                score(run, base[key]) - score(base[key], base[key]) for key, run in runs.items()
            )
            generation.append(study.tell(trial, mean(leads)))
        lead = mean(trial.value or 0 for trial in generation)
        print(f"generation {number + 1}: {lead:+.3f} against the defaults", file=sys.stderr)
        # Written each time, so that an interrupted run leaves what it has learnt.
        unfinished = arguments.output.with_suffix(".part")
        unfinished.write_text(recipe(arguments.base, list(space), consensus(generation, space)))
        unfinished.replace(arguments.output)

    defaults = bench.folder / "defaults.toml"
    defaults.write_text(plain)
    variants = ["--recipe", str(arguments.output), "--recipe", str(defaults)]
    results = ["--results", str(bench.folder / "test.jsonl")]
    print(moapack("compare", *arguments.test, *variants, *results, *bench.options, allowed=(0, 3)))


def main() -> None:
    arguments, options = read_arguments()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    plugins = [f"--plugin={path}" for path in arguments.plugin]
    space = search_space(arguments.options, plugins)
    with tempfile.TemporaryDirectory() as folder:
        tune(arguments, Bench(Path(folder), [*plugins, *options]), space)


if __name__ == "__main__":
    main()
