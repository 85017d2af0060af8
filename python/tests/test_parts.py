import itertools
import traceback

import pytest

import moapack
from moapack import Container, Item, Problem

TRUCK = "examples/plugins/truck.json"


def placements(plan):
    return [box for loaded in plan.containers for box in loaded.placements]


def parts_in_python(plan):
    return [(one["slot"], one["name"]) for one in plan.run["parts"] if one["plugin"] == "python"]


def test_a_placement_decides_and_the_seed_repeats_its_plan():
    def flat(piece, space, load):
        return (
            piece.volume
            if piece.count == 1 and piece.dz == min(piece.dx, piece.dy, piece.dz)
            else None
        )

    plan = moapack.pack("br1:1", placement=flat, iterations=10)
    assert plan.fill > 0.5
    assert all(box.dz == min(box.dx, box.dy, box.dz) for box in placements(plan))
    assert parts_in_python(plan) == [("placement", "flat")]
    assert moapack.pack("br1:1", placement=flat, iterations=10, threads=2) == plan


def test_a_placement_may_choose_the_space_and_the_corner():
    class FromTheDoor(moapack.Placement):
        def choose_space(self, spaces, load):
            return max(spaces, key=lambda space: (space.x2, -space.z))

        def score(self, piece, space, load):
            return piece.volume

        def position(self, piece, space, load):
            return space.x2 - piece.dx, space.y2 - piece.dy

    problem = Problem([Container("van", 1, 1, 0.3)], [Item("a", 0.3, 0.3, 0.3)])
    plan = moapack.pack(problem, placement=FromTheDoor, iterations=1, planner="sequential")
    assert [row["y"] for row in plan.to_records()] == [0.7]
    assert moapack.pack("br1:1", placement=FromTheDoor(), iterations=5).fill > 0.7


def test_candidates_spare_calls():
    class Counting(moapack.Placement):
        def __init__(self, candidates):
            self.candidates, self.calls = candidates, 0

        def score(self, piece, space, load):
            self.calls += 1
            return piece.appeal

    every, few = Counting(None), Counting(5)
    plans = [moapack.pack("br2:1", placement=one, iterations=10) for one in (every, few)]
    assert plans[0].containers == plans[1].containers
    assert few.calls * 3 < every.calls


def test_a_part_sees_the_problems_units():
    seen = []

    def look(box, load):
        seen.append((box, load))
        return True

    item = Item("a", 0.3, 0.2, 0.1, 3, 1.1, orientations="fixed", stop=2, attributes={"n": 3})
    van = Container("van", 0.9, 0.2, 0.1, max_weight=5.5, attributes={"cold": "yes"})
    moapack.pack(Problem([van], [item]), constraint=look, iterations=1)
    box, load = max(seen, key=lambda pair: len(pair[1].boxes))
    assert (box.dx, box.dy, box.dz, box.volume) == (0.3, 0.2, 0.1, pytest.approx(0.006))
    assert sorted(one.x2 for one in (box, *load.boxes)) == [0.3, 0.6, 0.9]
    assert (load.weight, load.fill) == (2.2, pytest.approx(2 / 3))
    assert (box.item.id, box.item.weight, box.item.stop, box.item.attribute("n")) == (
        "a",
        1.1,
        2,
        "3",
    )
    assert box.item is load.boxes[0].item
    assert (load.container.length, load.container.max_weight) == (0.9, 5.5)
    assert load.container.attribute("cold") == "yes"


def test_a_rule_between_boxes_holds_inside_blocks_and_in_every_container():
    def at_most_five(box, load):
        return len(load.boxes) < 5

    items = [Item("a", 1, 1, 1, 20), Item("b", 2, 1, 1, 12)]
    plan = moapack.pack(
        items, container="4x4x4", count="unlimited", constraint=at_most_five, iterations=30
    )
    assert (plan.placed, len(plan.containers)) == (32, 7)
    assert max(len(loaded.placements) for loaded in plan.containers) == 5


class Gap(moapack.Constraint):
    name = "gap"

    def allows(self, box, load):
        own = box.item.attribute("hazard_class")
        return own is None or all(
            other.item.attribute("hazard_class") in (None, own)
            or max(box.x - other.x2, other.x - box.x2) >= 100
            for other in load.boxes
        )


def test_a_constraint_holds_and_verify_runs_it():
    problem = moapack.read(TRUCK).to_dict()
    # The truck is too small for all, and leaving out one class would keep the rule too.
    for item in problem["items"]:
        item["required"] = "attributes" in item
    plan = moapack.pack(problem, constraint=Gap(), iterations=10)
    thinner, bleach = (
        [b for b in placements(plan) if b.item == name] for name in ("thinner", "bleach")
    )
    gaps = [max(a.x - b.x - b.dx, b.x - a.x - a.dx) for a, b in itertools.product(thinner, bleach)]
    assert min(gaps) >= 100
    assert moapack.verify(plan) == moapack.verify(plan.to_dict(), constraint=Gap()) == []
    with pytest.warns(moapack.MoapackWarning, match="not checked: constraint 'gap'"):
        moapack.verify(plan.to_dict())
    [fault] = moapack.verify(plan, constraint=lambda box, load: box.z == 0)
    assert (fault.kind, '"lambda" refuses it' in fault) == ("constraint", True)


def test_a_problem_may_demand_a_constraint_in_python():
    problem = moapack.read(TRUCK, rule={"constraints": "gap"})
    with pytest.raises(moapack.InputError, match='demands the constraint "gap"'):
        moapack.pack(problem, iterations=5)
    assert parts_in_python(moapack.pack(problem, plugin=Gap(), iterations=5)) == [
        ("constraint", "gap")
    ]


def test_orientations_and_finished_loads_can_be_ruled():
    class FlatAndLight(moapack.Constraint):
        def allows_orientation(self, item, dx, dy, dz):
            return dz == min(dx, dy, dz)

        def excess(self, load):
            return max(0, load.weight / 3000 - 1)

    plan = moapack.pack(TRUCK, constraint=FlatAndLight(), iterations=20)
    weights = {item.id: item.weight for item in plan.problem.items}
    assert 0 < sum(weights[box.item] for box in placements(plan)) <= 3000
    assert all(box.dz == min(box.dx, box.dy, box.dz) for box in placements(plan))


def test_an_objective_says_what_a_box_is_worth():
    class MostWeight(moapack.Objective):
        def value(self, item):
            return item.weight

    items = [Item("foam", 2, 2, 2, 1, 1), Item("lead", 1, 1, 1, 1, 50)]
    for objective, loaded in ((None, "foam"), (MostWeight(), "lead")):
        plan = moapack.pack(items, container="2x2x2", objective=objective, iterations=20)
        assert [box.item for box in placements(plan)] == [loaded]


def test_an_objective_ranks_plans():
    def even(plan):
        return plan.merit, -max((load.weight for load in plan.loads), default=0)

    items = [Item("heavy", 1, 1, 1, 4, 10), Item("light", 1, 1, 1, 4, 9)]
    plan = moapack.pack(items, container="4x1x1", count=2, objective=even, iterations=300)
    assert [sum(box.item == "heavy" for box in one.placements) for one in plan.containers] == [2, 2]


class Mistake(Exception):
    pass


@pytest.mark.parametrize("call", [moapack.pack, moapack.compare])
@pytest.mark.parametrize("slot", ["placement", "constraint", "objective"])
def test_an_exception_comes_back_with_its_traceback(call, slot, capfd):
    calls = []

    def broken(*_):
        calls.append(1)
        if len(calls) == 2:
            raise Mistake("mine")
        return 1

    with pytest.raises(Mistake, match="mine") as caught:
        call("br1:1", count=2, iterations=200, **{slot: broken})
    assert traceback.extract_tb(caught.tb)[-1].name == "broken"
    assert len(calls) == 2
    assert capfd.readouterr() == ("", "")


def test_a_part_may_pack_but_not_without_end(cubes):
    def inner(piece, space, load):
        return moapack.pack(cubes, iterations=1).fill

    def endless(box, load):
        return moapack.pack(cubes, constraint=endless)

    assert moapack.pack(cubes, placement=inner, iterations=1).placed == 8
    with pytest.raises(RecursionError):
        moapack.pack(cubes, constraint=endless)


class Astray(moapack.Placement):
    def score(self, piece, space, load):
        return 1

    def position(self, piece, space, load):
        return -1, 0


class Lost(Astray):
    def choose_space(self, spaces, load):
        return 0


class Misspelt(moapack.Constraint):
    def allow(self, box, load):
        return False


class Negative(moapack.Objective):
    def value(self, item):
        return -1


def support(box, load):
    return True


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"placement": lambda *_: "high"}, TypeError, "score must return a number, not 'high'"),
        ({"placement": lambda *_: float("nan")}, TypeError, "score must return a number"),
        ({"placement": lambda: 1}, TypeError, "takes 0 positional arguments"),
        ({"placement": Astray()}, TypeError, "Astray: position must return"),
        ({"placement": Lost()}, TypeError, "choose_space must return one of the spaces"),
        ({"placement": moapack.Placement()}, moapack.InputError, "must define score"),
        ({"placement": Gap()}, moapack.InputError, "moapack.Placement"),
        ({"constraint": lambda *_: None}, TypeError, "allows must return True or False"),
        ({"constraint": Misspelt()}, moapack.InputError, "must define allows"),
        ({"constraint": support}, moapack.PluginError, "rename one"),
        ({"objective": lambda _: None, "count": 2}, TypeError, "key must return"),
        ({"objective": Negative()}, moapack.PluginError, "out of range"),
    ],
)
def test_a_faulty_part_gets_one_clear_error(keywords, error, words):
    with pytest.raises(error, match=words):
        moapack.pack("br1:1", iterations=50, **keywords)


def test_a_native_plugin_loads_by_path(built, run):
    library = built / "libhazard_gap.so"
    options = ["--iterations=10", "--json", "--plugin", library, "--constraint", "hazard-gap"]
    plan = moapack.pack(TRUCK, plugin=library, constraint="hazard-gap", iterations=10)
    assert plan.to_json() == run(built / "moapack", "pack", TRUCK, *options).stdout
    assert moapack.verify(plan) == []
    careless = moapack.pack(TRUCK, iterations=10)
    assert {fault.kind for fault in moapack.verify(careless, plugin=library)} == {"constraint"}


@pytest.mark.parametrize("path", ["missing.so", TRUCK])
def test_a_file_that_is_no_plugin_is_a_plugin_error(path):
    with pytest.raises(moapack.PluginError, match=path):
        moapack.pack("br1:1", plugin=path)


def test_a_native_plugins_panic_is_a_plugin_error(built):
    library = built / "examples/libfaulty.so"
    with pytest.raises(moapack.PluginError, match="panicked"):
        moapack.pack("br1:1", plugin=library, placement="panics", iterations=5)
    with pytest.warns(moapack.MoapackWarning, match="1 of 2 runs gave no plan"):
        result = moapack.compare(
            "br1:1", plugin=library, sweep="placement=scored,panics", iterations=5
        )
    assert [row["status"] for row in result.to_records()] == ["done", "failed"]


def test_a_price_in_python_guides_the_planner_and_is_the_figure():
    class Carrier(moapack.Objective):
        def price_contents(self, contents):
            return 5 if contents.weight <= 6 else 11

    problem = Problem(
        [Container("carton", 30, 20, 10, count="unlimited")], [Item("tin", 10, 10, 10, 6, 2)]
    )
    plan = moapack.pack(problem, objective=Carrier(), iterations=300)
    assert [len(loaded.placements) for loaded in plan.containers] == [3, 3]
    assert plan.run["figure"] == {"name": "price", "value": 10, "maximise": False}


def test_a_score_and_a_surplus_in_python_choose_the_boxes():
    class Suites(moapack.Objective):
        def score_loaded(self, loaded):
            return min(loaded.get("table", 0), loaded.get("chair", 0) // 4)

        def plan_figure(self, plan):
            return moapack.parts.Figure("loads", len(plan.loads), maximise=False)

    class Dozens(moapack.Constraint):
        def surplus_loaded(self, loaded):
            return {item: boxes % 12 for item, boxes in loaded.items()}

    items = [Item("table", 10, 10, 10, 30), Item("chair", 10, 10, 10, 30)]
    problem = Problem([Container("cube", 30, 30, 30)], items)
    plan = moapack.pack(problem, objective=Suites(), iterations=500)
    loaded = [box.item for box in placements(plan)]
    assert min(loaded.count("table"), loaded.count("chair") // 4) == 5
    assert plan.run["figure"]["name"] == "loads"
    assert len(placements(moapack.pack(problem, constraint=Dozens(), iterations=300))) == 24


def test_a_violation_in_python_is_mended():
    class Even(moapack.Constraint):
        def plan_violation(self, plan):
            weights = [load.weight for load in plan.loads]
            return max(weights) - min(weights)

    problem = Problem([Container("van", 50, 10, 10, count=2)], [Item("tin", 10, 10, 10, 6, 1)])
    plan = moapack.pack(problem, constraint=Even(), iterations=300)
    assert [len(loaded.placements) for loaded in plan.containers] == [3, 3]


def test_a_constraint_in_python_sees_a_pallets_boxes_and_a_boxs_orientation():
    class OneBuyer(moapack.Constraint):
        judges = "containers"

        def allows(self, box, load):
            carried = (own for one in [box, *load.boxes] for own in one.item.contents)
            return len({own.attribute("buyer") for own in carried}) <= 1

    items = [Item(name, 10, 10, 10, attributes={"buyer": name}) for name in "ab"]
    problem = Problem(
        [Container("van", 40, 10, 10, count=2)], items, pallets=[moapack.Pallet("p", 10, 10, 10)]
    )
    assert len(moapack.pack(problem, constraint=OneBuyer(), iterations=50).containers) == 2

    class WidthUp(moapack.Constraint):
        def rate_orientation(self, item, orientation):
            return float(orientation == "lhw")

        def allows(self, box, load):
            return box.orientation == "lhw" and box.true_size == (20, 10, 10)

    problem = Problem([Container("slot", 21, 11, 10)], [Item("bar", 20, 10, 10)], {"clearance": 1})
    plan = moapack.pack(problem, constraint=WidthUp(), iterations=10)
    assert [row["orientation"] for row in plan.to_records()] == ["lhw"]


def test_a_tariff_is_given_as_an_object_or_as_options():
    containers, items = [Container("carton", 30, 20, 10, cost=0)], [Item("tin", 10, 10, 10, 1, 1)]
    tariff = moapack.Tariff([moapack.Band(1, 3), moapack.Band(2, 7)], divisor=5000)
    assert moapack.pack(Problem(containers, items, tariff=tariff), iterations=10).cost == 7
    assert moapack.read(Problem(containers, items), tariff="1=3,2=7", divisor=5000).tariff == tariff


def test_a_library_that_was_rebuilt_is_refused(built, tmp_path):
    library = tmp_path / "rule.so"
    library.write_bytes(next(built.glob("lib*hazard*.so")).read_bytes())
    moapack.pack(TRUCK, plugin=library, iterations=1)
    rebuilt = tmp_path / "new.so"
    rebuilt.write_bytes(library.read_bytes() + b"\0")
    rebuilt.replace(library)
    with pytest.raises(moapack.PluginError, match="has changed since"):
        moapack.pack(TRUCK, plugin=library, iterations=1)
