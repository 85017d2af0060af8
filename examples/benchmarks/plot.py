#!/usr/bin/env python3
"""Draws the charts of the docs. Needs matplotlib.

    plot.py time FULL.jsonl NONE.jsonl OUT.svg   mean fill against time, from two `compare` studies
    plot.py batches OUT.svg                      the fill of moa-paper after each batch
"""
import json
import subprocess
import sys
from pathlib import Path
from statistics import mean

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

PROGRAM = "target/release/moapack"
# BSG-VCS (Araya, Guerrero and Núñez 2017) as published for instances 1 and 2 of BR1 to BR15: seconds and fill.
PUBLISHED = {"full support": [(30, 93.00), (150, 93.38)], "no support": [(30, 95.74), (150, 96.00)]}


def draw_time(axes: Axes, paths: list[str]) -> None:
    for (label, published), path in zip(PUBLISHED.items(), paths):
        runs = [json.loads(line) for line in Path(path).read_text().splitlines()]
        first, last = max(run["trace"][0][0] for run in runs), runs[0]["budget"]["seconds"]
        times = [first * (last / first) ** (step / 80) for step in range(81)]
        fills = [100 * mean(max(fill for at, fill in run["trace"] if at <= time) for run in runs) for time in times]
        [line] = axes.plot(times, fills, label=f"moapack, {label}")
        axes.plot(*zip(*published), "o--", color=line.get_color(), label=f"BSG-VCS as published, {label}")
    axes.set(xscale="log", xlabel="seconds on one thread", ylabel="mean fill, %", ylim=(90, None))
    axes.xaxis.set_major_formatter("{x:g}")


def draw_batches(axes: Axes) -> None:
    for instance in ("br1:1", "br4:1", "br7:1", "br10:1"):
        command = [PROGRAM, "pack", instance, "--recipe", "moa-paper", "--iterations", "1000", "-v"]
        log = subprocess.run(command, text=True, capture_output=True, check=True).stderr
        fills = [0.0, *map(float, log.split("fill after each batch, in %:")[1].splitlines()[0].split())]
        axes.plot(fills, "o-", label=instance)
    axes.axhline(93.64, color="grey", linestyle="--", label="the paper's mean")
    axes.set(xlabel="batch", ylabel="fill, %", ylim=(0, 100))
    axes.locator_params(axis="x", integer=True)


def main() -> None:
    plt.rcParams |= {"svg.fonttype": "none", "svg.hashsalt": "moapack"}
    figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
    match sys.argv[1:]:
        case ["time", full, none, _]:
            draw_time(axes, [full, none])
        case ["batches", _]:
            draw_batches(axes)
        case _:
            sys.exit(__doc__)
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(sys.argv[-1], metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
