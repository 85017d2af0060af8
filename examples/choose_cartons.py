#!/usr/bin/env python3
"""Chooses the six carton sizes that ship an order history at the least cost.

    examples/choose_cartons.py examples/shop/orders.csv Order \\
        --articles examples/shop/articles.csv --tariff examples/shop/tariff.csv

1. Find the smallest box for each order. Those sizes, rounded up, are the candidates.
2. Pack all orders once for each candidate, which gives a table of costs.
3. Pick the sizes for which the sum of each order's least cost is smallest.

The last step is a local search, so the choice is good but not proved best.
"""

import argparse
import math
from collections import Counter
from typing import Any

import moapack

Size = tuple[int, ...]

# Sides are multiples of the first, and at most the second, in centimetres.
STEP, LONGEST = 2, 120
MOST_CANDIDATES = 60
# Of a square metre of board.
BOARD_PRICE, BOARD_KILOGRAMS = 0.6, 0.5
# What an order counts as if it fits no carton.
PENALTY = 1e6


def carton(size: Size) -> str:
    length, width, height = size
    board = 2 * (length + width) * (width + height) / 1e4
    price, tare = board * BOARD_PRICE, board * BOARD_KILOGRAMS
    return f"{length}x{width}x{height}cm,cost={price:.2f},tare={tare:.3f}kg"


def candidates(orders: dict[str, Any]) -> list[Size]:
    made_to_measure = f"{LONGEST}x{LONGEST}x{LONGEST}cm,shrink=all"
    parcels = moapack.pack_each(**orders, container=made_to_measure, iterations=20, plans=False)
    sizes: Counter[Size] = Counter()
    for row in parcels.to_records():
        if row["parcel"]:
            centimetres = {"mm": 0.1, "cm": 1, "m": 100, "in": 2.54, "ft": 30.48}[
                row["length_unit"]
            ]
            sides = (row[f"outer_{side}"] * centimetres for side in ("length", "width", "height"))
            length, width, height = (STEP * math.ceil(side / STEP) for side in sides)
            sizes[max(length, width), min(length, width), height] += 1
    # The commonest sizes, a spread of the others, and one that takes every order.
    by_volume = sorted(sizes, key=math.prod)
    spread = by_volume[:: -max(1, 2 * len(by_volume) // MOST_CANDIDATES)]
    common = [size for size, _ in sizes.most_common(MOST_CANDIDATES // 2)]
    return sorted({*common, *spread, tuple(map(max, zip(*sizes, strict=True)))})


def costs(orders: dict[str, Any], prices: dict[str, Any], size: Size) -> list[float]:
    """Of each order, with cartons of this size alone."""
    parcels = moapack.pack_each(**orders, **prices, container=carton(size), iterations=20)
    return [PENALTY if plan.unplaced else float(plan.cost) for plan in parcels.plans.values()]


def choose(table: dict[Size, list[float]], wanted: int) -> list[Size]:
    def total(sizes: list[Size]) -> float:
        return math.fsum(map(min, zip(*(table[size] for size in sizes), strict=True)))

    def completed(sizes: list[Size]) -> list[Size]:
        return min(([*sizes, size] for size in table if size not in sizes), key=total)

    chosen: list[Size] = []
    while len(chosen) < min(wanted, len(table)):
        chosen = completed(chosen)
    while True:
        swaps = (completed([size for size in chosen if size != out]) for out in chosen)
        best = min(swaps, key=total)
        if total(best) >= total(chosen):
            return sorted(chosen, key=math.prod)
        chosen = best


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("orders", help="a list with a line for each article of each order")
    parser.add_argument("each", help="the heading of its column of orders")
    parser.add_argument("--articles", help="sizes and weights by article number")
    parser.add_argument("--tariff", required=True)
    parser.add_argument("--divisor", default="5000cm3/kg")
    parser.add_argument("--sizes", type=int, default=6)
    given = parser.parse_args()

    orders = {
        "source": given.orders,
        "each": given.each,
        "articles": given.articles,
        "count": "unlimited",
    }
    prices = {"tariff": given.tariff, "divisor": given.divisor}
    table = {size: costs(orders, prices, size) for size in candidates(orders)}
    cartons = [carton(size) for size in choose(table, given.sizes)]
    print(moapack.pack_each(**orders, **prices, container=cartons, plans=False))


if __name__ == "__main__":
    main()
