import copy
import dataclasses
import json
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest

import moapack
from moapack import Axle, Container, Door, Item, Obstacle, Pallet, Problem, Rules, Units

EVERY_KEY = Problem(
    [
        Container(
            "truck", 600, 240, 200, 2, 3500, cost=400, obstacles=[Obstacle(100, 0, 0, 90, 25, 30)],
            door=Door(230, 190), access="side", kingpin=50, max_boxes=90, shrink=["height"],
            axles=[
                Axle("a", -100, 9000, 900, 1), Axle("b", 80, 9000, min_share=Decimal("0.25")),
                Axle("c", 500, 9000),
            ],
            attributes={"reefer": True}, tare=2, wall=1, floor_load=900,
            fixed=[moapack.FixedBox("kettles", 0, 0, 0, 60, 60, 30, aboard=True)],
        )
    ],
    [
        Item(
            "kettles", 60, 60, 30, 12, Decimal("12.5"), orientations=["lwh", "hlw"], max_load=50,
            floor_only=True, stop=2, value=80, required=True, group="g", containers=["truck"],
            class_="food", loose=True, attributes={"hazard": "3", "sizes": [1, 2]},
            code="K-1", max_layers=4, stack="cage", extra=6, set="kit", per_set=2, shape="cylinder",
        )
    ],
    Rules(
        support=Decimal("0.5"), guillotine=True, balance=Decimal("0.25"), clearance=2,
        heavy_below=True, interlock=True, apart=[["food", "poison"]], constraints=["mine"],
        headroom=10, reach=0, lookahead=2,
    ),
    Units("cm", "kg"),
    [Pallet("eur", 120, 80, 150, 9, access="door", deck=14, tare=25, max_load=500, overhang=1)],
    tariff=moapack.Tariff([moapack.Band(2, Decimal("4.6"))], 5000),
)  # fmt: skip


def test_every_field_is_a_key_of_the_format_and_comes_back():
    assert Problem.from_dict(EVERY_KEY.to_dict()) == EVERY_KEY
    for one in (EVERY_KEY.items[0], EVERY_KEY.containers[0], EVERY_KEY.rules):
        at_default = [f.name for f in dataclasses.fields(one) if getattr(one, f.name) == f.default]
        assert at_default == []


def test_the_defaults_are_those_of_the_format():
    def stated(one):
        keys = dataclasses.asdict(one).items()
        return {key.rstrip("_"): value for key, value in keys if value is not None}

    item, container, pallet = Item("a", 1, 1, 1), Container("b", 2, 2, 2), Pallet("c", 2, 2, 1)
    in_full = {
        "rules": stated(Rules()),
        "items": [stated(item)],
        "containers": [stated(container)],
        "pallets": [stated(pallet)],
    }
    bare = Problem([container], [item], pallets=[pallet])
    assert Problem.from_dict(in_full).to_dict() == bare.to_dict()


def test_each_example_survives_the_classes(checkout, built, run, folder):
    paths = [path for path in checkout.glob("examples/**/*.json") if path.name != "fleet.json"]
    assert len(paths) > 5
    for path in paths:
        run(built / "moapack", "convert", path, "-o", "theirs.json")
        moapack.read(path).save("ours.json")
        assert (folder / "ours.json").read_text() == (folder / "theirs.json").read_text()


@pytest.mark.parametrize(
    "number", [float, Decimal, Fraction, numpy.float64, numpy.float32], ids=lambda it: it.__name__
)
def test_decimals_are_exact(number):
    items = [Item("a", number("0.7"), 1, 1, 2), Item("b", number("0.6"), 1, 1)]
    plan = moapack.pack(Problem([Container("row", 2, 1, 1)], items), iterations=20)
    assert plan.placed == 3
    assert max(box.x + box.dx for box in plan.containers[0].placements) == 2
    assert {row["dx"] for row in plan.to_records()} == {0.7, 0.6}
    assert {row["dx"] for row in plan.to_records(exact=True)} == {Decimal("0.7"), Decimal("0.6")}


def test_the_noise_of_float_arithmetic_is_dropped():
    item = Item("a", 0.1 + 0.2, 100.1 - 100, 3 * 1.1, weight=0.1 * 3, attributes={"tiny": 1e-15})
    [written] = Problem(items=[item]).to_dict()["items"]
    assert [written[key] for key in ("length", "width", "height", "weight")] == [0.3, 0.1, 3.3, 0.3]
    assert written["attributes"] == {"tiny": 1e-15}


def test_a_decimal_keeps_more_digits_than_a_float_has():
    value = Decimal("123456789012.123456789")
    assert (
        Problem.from_dict(Problem(items=[Item("a", 1, 1, 1, value=value)]).to_dict(exact=True))
        .items[0]
        .value
        == value
    )


def test_mappings_stand_for_the_classes():
    box = {"id": "a", "length": 1, "width": 2, "height": 3}
    problem = Problem(box, [box, Item("b", 1, 1, 1)], {"support": 0}, {"length": "m"}, [box])
    assert problem == Problem(
        [Container("a", 1, 2, 3)],
        [Item("a", 1, 2, 3), Item("b", 1, 1, 1)],
        Rules(support=0),
        Units("m"),
        [Pallet("a", 1, 2, 3)],
    )


def test_a_problem_may_be_changed_but_not_by_a_misspelt_field(cubes):
    cubes.containers[0].count = "unlimited"
    assert len(moapack.pack(cubes, iterations=5).containers) == 2
    with pytest.raises(AttributeError):
        cubes.rules.suport = 0


def test_problems_and_plans_can_be_copied_and_pickled(cubes):
    plan = moapack.pack(cubes, iterations=5)
    for one in (EVERY_KEY, plan):
        assert pickle.loads(pickle.dumps(one)) == one == copy.deepcopy(one)
    assert json.loads(json.dumps(plan.to_dict())) == plan.to_dict()


CIRCLE = {}
CIRCLE["self"] = CIRCLE


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"length": float("nan")}, r"items\[0\].length: nan is no finite number"),
        ({"weight": Decimal("Infinity")}, r"items\[0\].weight: Infinity is no finite"),
        ({"length": -1}, "cube.*length"),
        ({"length": 1 / 3}, "cube.*length.*decimal places"),
        ({"length": 10**5000}, "cube.*length"),
        ({"length": True}, "cube.*length"),
        ({"length": None}, "cube.*length"),
        ({"quantity": 1.5}, "cube.*quantity"),
        ({"quantity": 10**9}, "boxes"),
        ({"id": "\ud800"}, "id|JSON"),
        ({"orientations": "uprigt"}, "upright"),
        ({"attributes": {"when": object()}}, "attributes.when: a object cannot"),
        ({"attributes": CIRCLE}, "holds itself"),
    ],
)
def test_a_bad_value_is_named_with_its_place(cubes, changes, words):
    cubes.items[0] = dataclasses.replace(cubes.items[0], **changes)
    with pytest.raises(moapack.InputError, match=words) as caught:
        moapack.pack(cubes)
    assert isinstance(caught.value, ValueError)
    assert "\n" not in str(caught.value)


def test_an_unknown_key_gets_a_suggestion(cubes):
    keys = cubes.to_dict()
    keys["items"][0]["wieght"] = 1
    for call in (moapack.pack, moapack.read, Problem.from_dict):
        with pytest.raises(moapack.InputError, match=r"wieght.*weight"):
            call(keys)
