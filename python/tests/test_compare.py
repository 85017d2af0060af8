import json
import pickle

import pytest

import moapack


def test_the_figures_are_those_of_the_command(built, run):
    options = "br1:1-3 --recipe moa-paper,moa-blocks --sweep placement=best-fit,wall-building"
    theirs = run(
        built / "moapack", "compare", *options.split(), "--iterations=10", "--seeds=2", "--json"
    )
    ours = moapack.compare(
        "br1:1-3",
        recipe=["moa-paper", "moa-blocks"],
        sweep={"placement": ["best-fit", "wall-building"]},
        iterations=10,
        seeds=2,
        jobs=2,
    )
    overall = json.loads(theirs.stdout)["overall"]
    assert ours.ranking == [row["variant"] for row in overall]
    assert [row["fill"] for row in ours.to_dict()["overall"]] == [row["fill"] for row in overall]
    runs, means = ours.to_frame(), ours.to_frame("overall").set_index("variant")
    assert (len(runs), len(ours.to_frame("pairs")), len(ours.to_records("classes"))) == (24, 6, 4)
    assert runs.groupby("variant")["fill"].mean().to_dict() == pytest.approx(
        means["fill"].to_dict()
    )


def test_parts_in_python_are_compared_with_shipped_ones():
    def power(exponent):
        return lambda piece, space, load: piece.volume**exponent

    parts = ["scored", power(1), power(-1)]
    result = moapack.compare("br1:1-2", sweep={"placement": parts}, iterations=5)
    runs = result.to_records()
    assert [run["variant"].split("=")[1] for run in runs[:3]] == ["scored", "lambda", "lambda-2"]
    alone = [moapack.pack("br1:1", placement=part, iterations=5).fill for part in parts]
    assert [run["fill"] for run in runs[:3]] == alone
    assert result.ranking[-1] == "moa-blocks placement=lambda-2"


def test_a_constraint_is_compared_with_none_and_an_option_with_its_values():
    def low(box, load):
        return box.z == 0

    sweep = {"constraint": [None, low], "merge.join": [True, False]}
    result = moapack.compare("br1:1", sweep=sweep, iterations=3)
    assert ["constraint=none" in name for name in result.ranking] == [True, True, False, False]


def test_instances_may_be_problems(cubes):
    for instances, names in (
        (cubes, ["problem 1"]),
        (cubes.to_dict(), ["problem 1"]),
        (["br1:1", cubes], ["br1:1", "problem 2"]),
        ({"mine": cubes, "theirs": "br1:1"}, ["mine", "theirs"]),
    ):
        assert [
            run["instance"] for run in moapack.compare(instances, iterations=1).to_records()
        ] == names


def test_a_report_is_printed_saved_and_resumed(folder):
    seen, keywords = (
        [],
        {"recipe": "moa-paper,moa-blocks", "iterations": 5, "results": "runs.jsonl"},
    )
    first = moapack.compare("br1:1-2", output="report.html", progress=seen.append, **keywords)
    assert seen[-1] == moapack.StudyProgress(4, 4)
    assert "moa-paper" in str(first)
    assert "moa-paper" in (folder / "report.html").read_text()
    assert first._repr_html_().startswith("<iframe")
    again = moapack.compare("br1:1-2", **keywords)
    assert again.to_records() == first.to_records()
    assert "runs.jsonl already holds 4 of 4 runs" in again.notes


@pytest.mark.parametrize(
    ("instances", "keywords", "words"),
    [
        ([], {}, "instances"),
        ([{"items": 1}], {}, "problem 1"),
        ("br1:1", {"sweep": "placment"}, "placement"),
        ("br1:1", {"sweep": {"placement": []}}, "no values"),
        ("br1:1", {"seeds": 0}, "seeds"),
        ("br1:1", {"baseline": "moa-blcks"}, "moa-blocks"),
        ("br1:1", {"output": "report.pdf"}, "report.pdf"),
        ("br1:1", {"results": "runs.jsonl", "placement": max}, "part in Python"),
    ],
)
def test_mistakes_are_refused_before_any_run(instances, keywords, words):
    with pytest.raises(moapack.InputError, match=words):
        moapack.compare(instances, iterations=2**60, **keywords)


def test_a_comparison_can_be_pickled():
    ours = moapack.compare("br1:1", sweep={"placement": ["best-fit", "scored"]}, iterations=2)
    copy = pickle.loads(pickle.dumps(ours))
    assert (str(copy), copy.to_records()) == (str(ours), ours.to_records())


def test_tables_and_plots_for_a_paper(tmp_path):
    (tmp_path / "best.csv").write_text("instance,fill\nbr1:1,100\n")
    result = moapack.compare(
        "br1:1",
        recipe=["moa-paper", "moa-blocks"],
        iterations=5,
        baseline="paper",
        best_known=tmp_path / "best.csv",
        output=tmp_path / "table.tex",
    )
    best = result.to_records("overall")[0]
    assert best["gap"] == pytest.approx(100 - 100 * best["fill"])
    assert "\\textbf{" in (tmp_path / "table.tex").read_text()
    assert result.plot("profile", tmp_path / "p.svg") == (tmp_path / "p.svg").read_text()
    with pytest.raises(moapack.InputError, match="iterations"):
        result.plot("speed")
