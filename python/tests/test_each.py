import csv
import sys
import threading

import pandas
import pytest

import moapack

SHOP = {
    "articles": "examples/shop/articles.csv",
    "fleet": "examples/shop/cartons.csv",
    "tariff": "examples/shop/tariff.csv",
    "divisor": "5000cm3/kg",
    "count": "unlimited",
}


def test_each_order_gets_a_valid_plan_and_the_totals_agree(folder):
    parcels = moapack.pack_each("examples/shop/orders.csv", "Order", output="parcels.csv", **SHOP)
    assert list(parcels.plans)[:2] == ["5001", "5002"]
    assert all(moapack.verify(plan) == [] for plan in parcels.plans.values())
    assert parcels.cost == sum(plan.cost for plan in parcels.plans.values())
    assert parcels.to_frame()["cost"].sum() == pytest.approx(float(parcels.cost))
    with (folder / "parcels.csv").open() as file:
        assert len(list(csv.DictReader(file))) == parcels.total["parcels"]
    assert str(parcels).startswith("Packed 120 orders")


def test_a_frame_is_split_and_a_constraint_in_python_holds(folder):
    frame = pandas.DataFrame({"Order": [1, 1, 2], "SKU": ["A101"] * 3, "Quantity": [2, 2, 1]})
    parcels = moapack.pack_each(frame, "Order", constraint=lambda box, load: box.z == 0, **SHOP)
    boxes = [box for one in parcels.plans["1"].containers for box in one.placements]
    assert [box.z for box in boxes] == [0] * 4


def test_a_stop_ends_it_with_the_orders_that_are_done(folder):
    stop = threading.Event()

    def allows(box, load):
        stop.set()
        return True

    parcels = moapack.pack_each(
        "examples/shop/orders.csv", "Order", stop=stop, constraint=allows, time=60, **SHOP
    )
    assert parcels.orders < 120
    assert parcels.incomplete == 0


def test_the_example_chooses_six_cartons_that_take_every_order(run):
    files = [f"--{name}={SHOP[name]}" for name in ("articles", "tariff")]
    done = run(
        sys.executable, "examples/choose_cartons.py", "examples/shop/orders.csv", "Order", *files
    )
    assert done.stdout.count("cm ") == 6
    assert "left over" not in done.stdout


def test_the_first_plan_has_the_warnings_of_the_list(folder):
    header = "Order,Item,L (cm),W (cm),H (cm),Qty,Weight (kg)\n"
    (folder / "dense.csv").write_text(header + "1,mug,10,10,10,1,0.4\n2,cup,10,10,10,2,400\n")
    with pytest.warns(moapack.ReadWarning):
        parcels = moapack.pack_each("dense.csv", "Order", container="30x30x30cm")
    assert [len(plan.to_dict().get("warnings", [])) for plan in parcels.plans.values()] == [1, 0]
