import pickle

import pytest

import moapack
from moapack import Container, FixedBox, Item, Problem


def order(boxes):
    return Problem([Container("van", 40, 20, 20)], [Item("crate", 10, 10, 10, boxes)])


def test_a_kept_plan_gains_boxes_and_says_what_else_fits():
    earlier = moapack.pack(order(10), iterations=10)
    plan = moapack.pack(order(12), keep=earlier, iterations=10)
    assert set(earlier.containers[0].placements) < set(plan.containers[0].placements)
    assert plan.changes == {"added": 2, "removed": 0, "moved": 0}
    assert 0 < plan.spare(0).more["crate"] <= 4


def test_a_fixed_box_stays():
    problem = order(3)
    problem.containers[0].fixed = [FixedBox("crate", 25, 5, 0, 10, 10, 10)]
    placements = moapack.pack(problem, iterations=10).containers[0].placements
    assert (25, 5) in [(box.x, box.y) for box in placements]


@pytest.mark.parametrize(("given", "expected"), [({}, 0), ({"orientations": "any"}, 1)])
def test_a_cylinder_stands_unless_it_may_lie(given, expected):
    roll = Item("roll", 10, 10, 30, shape="cylinder", **given)
    problem = pickle.loads(pickle.dumps(Problem([Container("van", 40, 20, 20)], [roll])))
    assert moapack.pack(moapack.read(problem), iterations=5).placed == expected


def test_a_trace_explains_each_move_and_compares_two_recipes(tmp_path):
    plan = moapack.pack("br1:1", iterations=3, trace=True)
    other = moapack.pack("br1:1", recipe="moa-paper", iterations=3, trace=True)
    both = plan.trace.against(other.trace)
    both.save(tmp_path / "trace.html")
    assert "moa-paper" in (tmp_path / "trace.html").read_text()
    assert both.to_dict() != plan.trace.to_dict()
    assert moapack.pack("br1:1", iterations=1).trace is None
