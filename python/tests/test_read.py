import csv
import io
import json
import sys

import pandas
import pytest

import moapack
from moapack import Container, Item, Problem

LIST = "name,length (cm),width (cm),height (cm),quantity\nkettles,60,40,30,12\n"
GAP = LIST + "lamps,,,,3\n"
RECORDS = [
    {"id": 7, "length": 0.1, "width": 2, "height": 3, "quantity": 2, "floor_only": True},
    {"id": 8, "length": 1.5, "width": 2, "height": 3, "quantity": 1, "stop": 2, "class": "food"},
]
ITEMS = Problem.from_dict({"items": RECORDS}).items


@pytest.mark.parametrize(
    ("keywords", "options"),
    [
        ({"container": "40hc", "count": "unlimited"}, "--container 40hc --count unlimited"),
        (
            {"container": ["20ft,cost=2", "40ft,cost=3"], "count": 2, "support": 0.75},
            "--container 20ft,cost=2 --container 40ft,cost=3 --count 2 --support 0.75",
        ),
        (
            {"fleet": "examples/fleet.json", "rule": ["balance=5%", "guillotine"]},
            "--fleet examples/fleet.json --rule balance=5% --rule guillotine",
        ),
        (
            {
                "container": "20ft",
                "rule": {
                    "clearance": "2mm",
                    "heavy_below": True,
                    "apart": [["a", "b"]],
                },
            },
            "--container 20ft --rule clearance=2mm --rule heavy_below --rule apart=a,b",
        ),
        (
            {"container": "40hc", "pallet": ["eur-pallet:1500mm", "gma-pallet:60in"]},
            "--container 40hc --pallet eur-pallet:1500mm --pallet gma-pallet:60in",
        ),
        (
            {"container": "20ft", "sheet": 1, "column_unit": {"size": "mm"}, "support": 2 / 3},
            "--container 20ft --sheet 1 --column-unit size=mm --support 0.6666666666666666",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore::moapack.ReadWarning")
def test_keywords_read_as_the_options_do(keywords, options, built, run, folder):
    run(built / "moapack", "convert", "examples/order.xlsx", *options.split(), "-o", "theirs.json")
    ours = moapack.read("examples/order.xlsx", **keywords)
    assert ours.to_dict() == json.loads((folder / "theirs.json").read_text())


def test_a_path_and_open_files_read_alike(folder):
    (folder / "list.csv").write_text(LIST)
    expected = moapack.read(folder / "list.csv", container="20ft")
    assert (expected.items, expected.units.length) == ([Item("kettles", 60, 40, 30, 12)], "cm")
    for source in (io.StringIO(LIST), io.BytesIO(LIST.encode())):
        assert moapack.read(source, container="20ft") == expected
    with open("examples/order.xlsx", "rb") as file:
        assert moapack.read(file, container="20ft") == moapack.read(file.name, container="20ft")


def test_a_warning_points_at_the_caller_and_stays_with_the_plan():
    with pytest.warns(moapack.ReadWarning, match="row 3") as caught:
        problem = moapack.read(io.StringIO(GAP), container="20ft", skip_unsized=True)
    assert caught[0].filename == __file__
    plan = moapack.pack(problem, iterations=1)
    assert plan.warnings == problem.warnings == [str(one.message) for one in caught]
    with pytest.raises(moapack.InputError, match="row 3"):
        moapack.read(io.StringIO(GAP), container="20ft")


def test_a_reading_is_saved_and_used_again():
    odd = "name,Aa,Bb,Cc\nkettles,60,40,30\n"
    columns = {"length": "Aa", "width": "Bb", "height": "Cc"}
    first = moapack.read(
        io.StringIO(odd), container="20ft", column=columns, unit="cm", save_reading="reading.json"
    )
    assert moapack.read(io.StringIO(odd), container="20ft", reading="reading.json") == first
    assert first.items == [Item("kettles", 60, 40, 30)]


def test_a_typed_container_keeps_all_its_keys():
    van = Container(
        "van", 400, 200, 200, 3, 900, cost=2, door=moapack.Door(190, 190), max_boxes=5,
        obstacles=[moapack.Obstacle(0, 0, 0, 1, 1, 1)], shrink=["length"], attributes={"a": 1},
    )  # fmt: skip
    assert moapack.read(io.StringIO(LIST), container=[van, "20ft"]).containers[0] == van


def test_a_typed_pallet_keeps_all_its_keys():
    pallet = moapack.Pallet("own", 124, 84, 150, 9, 700, deck=14, tare=25, max_load=5, overhang=2)
    assert moapack.read(io.StringIO(LIST), container="20ft", pallet=pallet).pallets == [pallet]


def test_items_come_from_records_frames_and_text():
    frame = pandas.DataFrame(RECORDS)
    text = frame.to_csv(index=False)
    for table in (
        RECORDS,
        frame,
        frame.set_index("id"),
        frame.convert_dtypes(),
        frame.astype({"length": "float32", "id": "float64"}),
        frame.to_dict("records"),
        list(csv.DictReader(io.StringIO(text))),
    ):
        assert Item.from_records(table) == ITEMS
        assert Problem(items=table).items == ITEMS
        assert moapack.read(table, container="10x10x10").items == ITEMS
    assert moapack.read(iter(ITEMS), container="10x10x10").items == ITEMS


def test_a_frame_with_other_headings_is_read_as_a_packing_list():
    frame = pandas.DataFrame(
        {
            "Article": ["a"],
            "Length (m)": [1.125],
            "Width (m)": [1.0],
            "Height (m)": [0.5],
            "Qty": [4],
        }
    )
    plan = moapack.pack(frame, container="20ft", iterations=5)
    [item] = plan.problem.items
    assert (item.id, float(item.length), item.quantity, plan.placed) == ("a", 1.125, 4, 4)


def test_a_column_of_remarks_changes_no_item():
    keys = {"orientations": ["lwh", "hlw"], "attributes": {"hazard": "3"}, "max_load": 4}
    frame = pandas.DataFrame([{**RECORDS[1], **keys, "weight": 2.5, "required": True}])
    problem = moapack.read(frame.assign(remark="blue"), container="9x9x9")
    assert problem.items == Item.from_records(frame)
    assert moapack.read({**problem.to_dict(), "items": frame}) == problem
    assert len(moapack.read(frame.drop(columns="id"), container="9x9x9").items) == 1


def test_rules_may_be_given_whole():
    rules = moapack.Rules(support=0, balance=1, apart=[["a", "b"], ["c", "d"]], interlock=True)
    assert moapack.read("br1:1", rule=rules).rules == rules


def test_gaps_and_strange_columns_are_not_passed_over():
    frame = pandas.DataFrame(RECORDS)
    with pytest.warns(moapack.ReadWarning, match=r"items\[1\]: weight is empty"):
        Item.from_records(frame.assign(weight=[1, None]))
    with pytest.raises(moapack.InputError, match=r"8.*height"):
        Item.from_records(frame.assign(height=[1, None]))
    with pytest.raises(moapack.InputError, match=r"wieght.*weight"):
        Item.from_records(frame.assign(wieght=1))
    with pytest.raises(moapack.InputError, match="two columns 'id'"):
        Item.from_records(pandas.concat([frame, frame[["id"]]], axis=1))


def test_pandas_is_optional(run):
    script = """if True:
        import sys
        sys.modules["pandas"] = sys.modules["numpy"] = sys.modules["typing_extensions"] = None
        import moapack, moapack.py3dbp
        plan = moapack.pack([dict(id="a", length=1, width=1, height=1)], container="1x1x1")
        assert len(plan.to_records()) == 1
        plan.to_frame()
    """
    assert "to_frame needs pandas" in run(sys.executable, "-c", script, status=1).stderr


@pytest.mark.parametrize(
    ("source", "keywords", "words"),
    [
        ("missing.csv", {}, "missing.csv: there is no such file"),
        ("a\0b", {}, "cannot be read"),
        ("\ud800", {}, "no file's name"),
        ("br99:1", {}, "br99"),
        (None, {}, "source: .* not a NoneType"),
        (b"{}", {}, "source: .* not a bytes"),
        ([], {"container": "1x1x1"}, "item"),
        ([1], {"container": "20ft"}, "item"),
        ({}, {}, "items"),
        (RECORDS, {}, "no container"),
        ("br1:1", {"container": "40hx"}, "40hc"),
        ("br1:1", {"container": (1, 2, 3)}, "container: .* not 1"),
        ("br1:1", {"count": "many"}, "count"),
        ("br1:1", {"count": -1}, "count"),
        ("br1:1", {"support": 2}, "support=2: it must be a share from 0 to 1"),
        ("br1:1", {"rule": {"suport": 1}}, "support"),
        ("br1:1", {"rule": {"apart": ["a,b", "c"]}}, "without a comma"),
        ("br1:1", {"unit": "yd"}, "unit"),
        ("br1:1", {"sheet": "a"}, "is for a packing list"),
        ("br1:1", {"save_reading": "a.json"}, "is for a packing list"),
        ("br1:1", {"strict": "no"}, "strict: True or False"),
    ],
)
def test_bad_input_is_an_input_error(source, keywords, words):
    with pytest.raises(moapack.InputError, match=words):
        moapack.read(source, **keywords)


def test_a_cell_and_a_quantity_are_corrected_by_keyword():
    edits = {"B3": 50, "C3": 20, "D3": 10}
    problem = moapack.read(io.StringIO(GAP), container="40hc", edit=edits, quantity={"kettles": 5})
    assert [(item.length, item.quantity) for item in problem.items] == [(60, 5), (50, 3)]


def test_an_error_has_a_code_and_words_its_remedy_as_a_keyword():
    with pytest.raises(moapack.InputError, match="container=") as caught:
        moapack.read(io.StringIO(LIST))
    assert "--" not in str(caught.value)
    assert caught.value.code == "no_container"
    assert caught.value.remedies[0]["options"][0] == {"option": "container", "value": "40hc"}


def test_a_rule_takes_numpys_booleans():
    numpy = pytest.importorskip("numpy")
    problem = moapack.read("br1:1", rule={"guillotine": numpy.True_})
    assert problem.to_dict()["rules"]["guillotine"] is True
