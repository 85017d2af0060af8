import importlib
import inspect
from decimal import Decimal, localcontext

import orders
import py3dbp
import pytest

import moapack
import moapack.py3dbp as ours
from moapack.py3dbp import Bin, Item, Packer
from moapack.py3dbp.auxiliary_methods import intersect

SMALL = orders.Order(
    [("crate", 12, 9.5, 7.125, 70), ("sleeve", 9, 0.25, 6, 1), ("carton", "8.6255", 6, 5, 4)],
    [("tin", 3.937, 1.9685, 1.9685, 1), ("book", 7.874, 3.937, 1.0005, 2.5), ("rod", 40, 1, 1, 1)],
)


def public(thing):
    return {name: getattr(thing, name) for name in dir(thing) if not name.startswith("_")}


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return [(one.name, one.default) for one in found if one.kind is not one.KEYWORD_ONLY]


@pytest.mark.parametrize("module", ["", ".main", ".constants", ".auxiliary_methods"])
def test_it_has_py3dbps_names_arguments_and_defaults(module):
    def compare(theirs, own):
        for name, member in public(theirs).items():
            if inspect.ismodule(member) or member is Decimal:
                continue
            if inspect.isclass(member):
                compare(member, getattr(own, name))
            if callable(member):
                assert parameters(getattr(own, name)) == parameters(member), name
            else:
                assert getattr(own, name) == member, name

    compare(*(importlib.import_module(name + module) for name in ("py3dbp", "moapack.py3dbp")))


def state(thing):
    """Its attributes with their types, less where the items are."""
    if isinstance(thing, list):
        return [state(one) for one in thing]
    if not hasattr(thing, "__dict__"):
        return repr(thing)
    placed = ("position", "rotation_type", "_original")
    return {name: state(value) for name, value in vars(thing).items() if name not in placed}


@pytest.mark.parametrize("bigger_first", [False, True])
@pytest.mark.parametrize("distribute_items", [False, True])
@pytest.mark.parametrize("number_of_decimals", [0, 1, 3, 12])
def test_a_script_ends_with_the_same_attributes(bigger_first, distribute_items, number_of_decimals):
    options = dict(locals())
    theirs, own = (orders.script(library, SMALL, **options) for library in (py3dbp, ours))
    assert state(own) == state(theirs)
    assert [bin.string() for bin in own.bins] == [bin.string() for bin in theirs.bins]
    for bin, other in zip(own.bins, theirs.bins, strict=True):
        assert repr(bin.get_total_weight()) == repr(other.get_total_weight())
        assert orders.is_valid(bin)


def test_items_placed_by_hand_behave_the_same():
    def script(library):
        order = orders.random_order(5, most_boxes=25)
        packer, bin = library.Packer(), library.Bin(*order.bins[0])
        items = [library.Item(*row) for row in order.items]
        lines = [items[0].string(), bin.string()]
        for one in (bin, *items):
            one.format_numbers(2)
        lines += [bin.put_item(items[0], [0, 0, 0]), bin.put_item(items[1], [1, 1, 1])]
        for item in items[2:]:
            packer.pack_to_bin(bin, item)
        lines += [(item.string(), item.get_dimension()) for item in bin.items]
        return lines, [item.name for item in bin.unfitted_items]

    assert script(ours) == script(py3dbp)


@pytest.mark.parametrize(
    ("bins", "options"),
    [
        (1, {}),
        (1, {"bigger_first": True}),
        (3, {"distribute_items": True}),
        (3, {"distribute_items": True, "bigger_first": True}),
    ],
)
def test_random_orders_are_valid_and_load_no_less(bins, options):
    gains = []
    for seed in range(25):
        order = orders.random_order(1000 + seed, bins, most_boxes=25)
        theirs, own = (orders.measure(library, order, **options) for library in (py3dbp, ours))
        assert (theirs.is_valid, own.is_valid) == (True, True)
        gains.append(own.loaded - theirs.loaded)
    assert min(gains) >= 0
    assert sum(gain > 0 for gain in gains) > 15


def test_each_bin_keeps_its_own_positions_and_every_item_is_accounted_for():
    order = orders.random_order(3, bins=3)
    packer = orders.script(ours, order)
    for bin in packer.bins:
        assert bin.items
        assert orders.is_valid(bin)
        assert len(bin.items) + len(bin.unfitted_items) == len(order.items)
        assert set(bin.items) | set(bin.unfitted_items) == set(packer.items)
    assert all(any(item is own for own in packer.items) for item in packer.bins[-1].items)


def test_the_same_script_gives_the_same_result():
    order = orders.random_order(4, bins=2)
    first, second = (
        [item.string() for bin in orders.script(ours, order).bins for item in bin.items]
        for _ in range(2)
    )
    assert first == second


def test_the_height_is_the_second_axis_and_support_can_be_asked_for():
    [bin] = orders.script(ours, orders.random_order(6), support=1).bins
    assert orders.is_valid(bin)
    assert any(item.position[1] for item in bin.items)
    for number, item in enumerate(bin.items):
        (x, y, z), (dx, _, dz) = item.position, item.get_dimension()
        carried = 0
        for other in bin.items[:number]:
            (a, b, c), (da, db, dc) = other.position, other.get_dimension()
            across, along = min(x + dx, a + da) - max(x, a), min(z + dz, c + dc) - max(z, c)
            carried += across * along if b + db == y and across > 0 and along > 0 else 0
        assert y == 0 or carried == dx * dz


@pytest.mark.parametrize("distribute_items", [False, True])
def test_packing_again_leaves_the_loaded_items_in_place(distribute_items):
    packer, cube = Packer(), Item("cube", 2, 2, 2, 1)
    packer.add_bin(Bin("first", 4, 2, 6, 100))
    for count in (3, 6):
        before = [(item, list(item.position)) for item in packer.bins[0].items]
        for _ in range(count):
            packer.add_item(cube)
        packer.pack(distribute_items=distribute_items)
    [bin] = packer.bins
    assert [(item, item.position) for item in bin.items[:3]] == before
    assert (len(bin.items), len(bin.unfitted_items), orders.is_valid(bin)) == (6, 3, True)
    assert not intersect(*bin.items[:2])
    assert intersect(bin.items[0], bin.items[0])


@pytest.mark.parametrize(
    ("bins", "items", "loaded"),
    [
        ([], [("a", 1, 1, 1, 1)], []),
        ([("b", 1, 1, 1, 1)], [], [0]),
        ([("b", 0, 1, 1, 1)], [("a", 1, 1, 1, 1)], [0]),
        ([("b", 2, 2, 2, 0)], [("a", 1, 1, 1, 0), ("a", 1, 1, 1, 1)], [1]),
        ([("b", 2, 2, 2, 1e20)], [(None, 1, 1, 1, 1e15), ("flat", 1, 0, 1, 0)], [2]),
        ([("b", 12e6, 2e6, 2e6, 9)], [("a", 1e6 + 0.001, 1e6, 1e6, 0)] * 400, [44]),
    ],
)
def test_odd_jobs_are_packed(bins, items, loaded):
    packer = orders.script(ours, orders.Order(bins, items))
    assert [len(bin.items) for bin in packer.bins] == loaded
    assert all(map(orders.is_valid, packer.bins))


@pytest.mark.parametrize("width", [-1, "wide", None, float("nan"), float("inf")])
def test_a_bad_number_is_named(width):
    with pytest.raises(moapack.InputError, match="Item 'tin': width"):
        orders.script(ours, orders.Order(SMALL.bins, [("tin", width, 1, 1, 1)]))


def small_order(library, item_class=None, **options):
    packer = library.Packer()
    packer.add_bin(library.Bin("carton", 60, 30, 40, 100))
    for number, sides in enumerate([(20, 10, 30), (25, 25, 10), (10, 35, 10), (15, 15, 15)]):
        packer.add_item((item_class or library.Item)(number, *sides, 1))
    packer.pack(**options)
    return packer.bins[0]


def spots(bin):
    return [(item.name, item.position, item.rotation_type) for item in bin.items]


@pytest.mark.parametrize("bigger_first", [False, True])
def test_where_first_fit_loads_everything_the_result_is_py3dbps(bigger_first):
    theirs = small_order(py3dbp, bigger_first=bigger_first)
    assert len(theirs.items) == 4
    assert spots(small_order(ours, bigger_first=bigger_first)) == spots(theirs)


@pytest.mark.parametrize("support", [0, 1])
def test_narrowed_rotations_are_obeyed(monkeypatch, support):
    monkeypatch.setattr(ours.constants.RotationType, "ALL", [0, 3])
    bin = small_order(ours, support=support)
    assert {item.rotation_type for item in bin.items} <= {0, 3}
    assert [item.name for item in bin.unfitted_items] == [2]


def test_overridden_methods_are_obeyed(monkeypatch):
    class Unturned(Item):
        def get_dimension(self):
            return [self.width, self.height, self.depth]

    assert [item.name for item in small_order(ours, Unturned).unfitted_items] == [2]
    with pytest.raises(moapack.InputError, match="get_dimension is overridden"):
        small_order(ours, Unturned, support=1)
    monkeypatch.setattr(Bin, "put_item", lambda *_: False)
    assert not small_order(ours).items


def test_a_low_decimal_precision_changes_nothing():
    usual = spots(small_order(ours))
    with localcontext(prec=2):
        assert spots(small_order(ours)) == usual


def test_the_forks_painter_is_explained():
    with pytest.raises(ImportError, match="fork of py3dbp"):
        from moapack.py3dbp import Painter  # noqa: F401
