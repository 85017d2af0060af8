"""`examples/tune.py`, on an outsider's part."""

import sys

import pytest
import tomllib


@pytest.fixture
def tune(run, built, monkeypatch):
    monkeypatch.setenv("MOAPACK", str(built / "moapack"))

    def tune(options, test, status=0):
        instances = ["--train", "br5:21-22", "--test", test, "--shards", "2", "--trials", "16"]
        plugin = ["--plugin", str(built / "libmax_tiers.so")]
        command = ["examples/tune.py", *options, *instances, *plugin, "-o", "tuned.toml"]
        return run(sys.executable, *command, "--", "--iterations", "20", status=status)

    return tune


def test_it_finds_the_better_end_of_a_declared_option(tune, folder):
    report = tune(["constraint.max-tiers.tiers=1:4"], "br5:1-2").stdout
    recipe = tomllib.loads((folder / "tuned.toml").read_text())
    assert recipe["constraint"] == ["max-tiers"]
    assert recipe["set"] in (["constraint.max-tiers.tiers=3"], ["constraint.max-tiers.tiers=4"])
    assert "tuned" in report
    assert "defaults" in report


def test_several_numbers_stay_within_their_ranges(tune, folder):
    tune(["placement.scored.contact=1:2", "placement.scored.waste=4:5"], "br5:1")
    settings = tomllib.loads((folder / "tuned.toml").read_text())["set"]
    contact, waste = (float(setting.partition("=")[2]) for setting in settings)
    assert 1 <= contact <= 2
    assert 4 <= waste <= 5


def test_training_instances_are_no_test(tune, folder):
    done = tune(["constraint.max-tiers"], "br5:22-23", status=1)
    assert "some test instances are training instances too" in done.stderr
    assert not (folder / "tuned.toml").exists()
