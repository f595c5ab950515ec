"""What is said of the whole multivector, held to the dense vector."""

import json
import random
import shutil
import subprocess
from types import SimpleNamespace

import numpy as np
import pytest

from simonga import SimongaError, TruthTable, final_multivector, solve
from simonga.cli import outputs
from simonga.simon import census

from support import reference
from support.commands import PAPER, PROGRAM, invoke, record


def tables(rng):
    for n in range(1, 6):
        for s in range(2**n):
            labels, t = rng.sample(range(2**n), 2**n), rng.randrange(2**n)
            yield [labels[min(x, x ^ s)] for x in range(2**n)], True
            yield [labels[min(x, x ^ s, x ^ t, x ^ s ^ t)] for x in range(2**n)], True
            yield reference.random_values(rng, n, n), False


@pytest.mark.parametrize("is_cheap", [True, False])
def test_the_census_is_that_of_the_dense_vector(is_cheap, monkeypatch):
    monkeypatch.setattr(census, "_CHEAP_AMPLITUDES", 2**18 * is_cheap)
    for values, has_a_formula in tables(random.Random(0)):
        table = TruthTable.from_values(values)
        grid = abs(final_multivector(table).coefficients.reshape(len(values), -1))
        sizes, used = grid[grid > 0], [np.count_nonzero(grid.any(axis)) for axis in (1, 0)]
        dense = census.Census(len(sizes), sizes.min(), sizes.max(), *used)
        found = census.census_of(table, solve(table).periods)
        assert found == dense or not (found or is_cheap or has_a_formula), values
        assert census.fewest_terms(table, found) <= len(sizes)


@pytest.mark.parametrize(
    ("formula", "count", "words"),
    [
        ("x", 4**12, "4^12 non-zero terms, each +1 or -1. They stand in the 4,096 columns"),
        (
            "min(x, x ^ 11)",
            4**11,
            "+2 or -2. They stand in the 2,048 columns that f takes, and in half",
        ),
        ("x % 2048", 2 * 4**11, "2^23 non-zero terms"),
        ("x * x % 4001", None, "prints more. Verdict"),
    ],
)
def test_reports_describe_what_they_cut(formula, count, words):
    arguments = "run", "--formula", formula, "-n", 12
    assert words in " ".join(invoke(*arguments).stdout.split())
    assert ("whole multivector" in invoke(*arguments, "--latex").stdout) == bool(count)
    assert record(*arguments, "--terms", 1, status=int(not count))["multivector"]["count"] == count


def test_a_multivector_that_is_shown_whole_is_not_described():
    assert "whole multivector" not in invoke("run", PAPER).stdout
    assert record("cartan", PAPER)["multivector"]["count"] == 16


@pytest.mark.parametrize("options", [[], ["--json"], ["--latex"]])
def test_terms_that_no_disk_holds_are_refused_at_once(options, tmp_path):
    command = [*PROGRAM, "run", "--formula", "x", "-n", "22", "--terms", "all", *options]
    with (tmp_path / "terms").open("w") as file:
        done = subprocess.run(command, stdout=file, stderr=subprocess.PIPE, text=True, timeout=20)
    assert (done.returncode, "the disk has" in done.stderr) == (2, True)
    assert not (text := (tmp_path / "terms").read_text()) or "error" in json.loads(text)


def test_terms_that_fit_are_printed(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=1000))
    with (tmp_path / "terms").open("w") as file:
        monkeypatch.setattr("sys.stdout", file)
        outputs.check_room_for_printing(1000)
        with pytest.raises(SimongaError, match="at least 1001 bytes"):
            outputs.check_room_for_printing(1001)
