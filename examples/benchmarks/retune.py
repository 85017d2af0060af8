#!/usr/bin/env python3
"""Tunes one column of the weights of `scored` with tune.py, from the values that it has now.

    examples/benchmarks/retune.py ManyItems -o many.toml

It generates the problems, and gives each weight a range around its value in tuned.rs. Further
options go to tune.py. MOAPACK names the program, if it is not on the PATH.
"""

import argparse
import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Maker = Callable[[int, random.Random], Json]

ROOT = Path(__file__).resolve().parents[2]
TABLE = ROOT / "plugins/blocks/src/placement/tuned.rs"
PROGRAM = os.environ.get("MOAPACK", "moapack")
# Instances 1 to 20 are kept for reporting.
TRAINING, TEST = range(21, 85), range(85, 101)
PROBLEMS_PER_TRIAL = 16
# A weight that cannot be negative ranges by a factor, and any other by a difference.
FACTOR, DIFFERENCE = 2.5, 0.3
FACTORS = {"contact": 1.7, "lightness": 1.6, "ends": 2, "sides": 2, "floor": 4, "smallness": 8}
DIFFERENCES = {"top": 3, "waste-late": 1, "contact-late": 1}
OF_STACK_LOADS = ("lost-height", "lightness", "burden")
# In kg a cubic centimetre.
TYPICAL_DENSITY = 0.00025


def br(number: int, instance: int) -> Json:
    command = [PROGRAM, "convert", f"br{number}:{instance}"]
    problem: Json = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return problem


def plain(classes: list[int], support: int) -> Maker:
    def make(instance: int, chance: random.Random) -> Json:
        return br(chance.choice(classes), instance) | {"rules": {"support": support}}

    return make


def ruled(has_stack_loads: bool, has_stops: bool) -> Maker:
    """With stops, half of the problems have wheel arches too, and half a balance."""

    def make(instance: int, chance: random.Random) -> Json:
        problem = br(chance.choice([2, 4, 7, 10, 15]), instance)
        stops, height = chance.randint(2, 4), 180 * 1.6 ** chance.uniform(-1, 1)
        for item in problem["items"]:
            volume = item["length"] * item["width"] * item["height"]
            item["weight"] = round(volume * TYPICAL_DENSITY * 3 ** chance.uniform(-1, 1), 1)
            if has_stack_loads:
                limit = volume ** (2 / 3) * height * TYPICAL_DENSITY * 3 ** chance.uniform(-1, 1)
                item["max_load"] = 0 if chance.random() < 0.15 else round(limit, 1)
            if has_stops:
                item["stop"] = chance.randint(1, stops)
        if has_stops and chance.random() < 0.5:
            arch = {"x": 380, "z": 0, "length": 90, "width": 25, "height": 30}
            problem["containers"][0]["obstacles"] = [arch | {"y": y} for y in (0, 208)]
        if has_stops and chance.random() < 0.5:
            problem["rules"] = {"balance": chance.choice([0.02, 0.05])}
        return problem

    return make


def freight(_: int, chance: random.Random) -> Json:
    """A thousand different boxes, a little more than three high-cube containers take."""
    sides = {"length": (300, 1200), "width": (250, 1000), "height": (200, 800)}
    items = [
        {"id": str(index)} | {side: chance.randint(*span) for side, span in sides.items()}
        for index in range(1000)
    ]
    container = {"id": "40hc", "length": 12032, "width": 2350, "height": 2697, "count": 3}
    return {"version": 1, "containers": [container], "items": items}


# In the order of the table's columns: the problems, and the budget of a run.
QUICK = ["--time", "0.06"]
KINDS: dict[str, tuple[Maker, list[str]]] = {
    "FewItems": (plain([1, 2, 3, 4, 5], 1), QUICK),
    "ManyItems": (plain([9, 10, 11, 12, 13, 14, 15], 1), QUICK),
    "CountlessItems": (freight, ["--iterations", "1"]),
    "FewItemsUnsupported": (plain([1, 2, 3, 4, 5], 0), QUICK),
    "ManyItemsUnsupported": (plain([9, 10, 11, 12, 13, 14, 15], 0), QUICK),
    "StackLoads": (ruled(True, False), QUICK),
    "Stops": (ruled(False, True), QUICK),
    "StackLoadsAndStops": (ruled(True, True), QUICK),
}


def ranges(kind: str) -> list[str]:
    found = []
    for name, least, row in re.findall(r'weight\("(.+?)", (.+?),.*\n *\[(.+)\]', TABLE.read_text()):
        value = float(row.split(",")[list(KINDS).index(kind)])
        if name in OF_STACK_LOADS and "StackLoads" not in kind:
            continue
        if float(least) < 0:
            difference = DIFFERENCES.get(name, DIFFERENCE)
            low, high = value - difference, value + difference
        else:
            factor = FACTORS.get(name, FACTOR)
            low, high = value / factor, value * factor
        found.append(f"placement.scored.{name}={low}:{high}")
    return found


def write_problems(folder: Path, make: Maker, instances: range) -> None:
    folder.mkdir()
    for instance in instances:
        for copy in range(3):
            problem = make(instance, random.Random(f"{instance} {copy}"))
            (folder / f"{instance}-{copy}.json").write_text(json.dumps(problem))


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("--jobs", default="2", help="the runs that go side by side")
    arguments, others = parser.parse_known_args()
    make, budget = KINDS[arguments.kind]
    with tempfile.TemporaryDirectory() as folder:
        train, test = Path(folder, "train"), Path(folder, "test")
        write_problems(train, make, TRAINING)
        write_problems(test, make, TEST)
        shards = math.ceil(3 * len(TRAINING) / PROBLEMS_PER_TRIAL)
        command = [sys.executable, str(ROOT / "examples/tune.py"), *ranges(arguments.kind)]
        command += ["--train", str(train), "--test", str(test), "--shards", str(shards)]
        command += ["--trials", "480", *others, "--", *budget, "--jobs", arguments.jobs]
        return subprocess.run(command, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
