import re

import pytest

from simonga import read_table
from simonga.write import tables

from support import reference
from support.commands import invoke, record


@pytest.mark.parametrize("form", ["csv", "json", "npy"])
@pytest.mark.parametrize(
    ("options", "n", "m", "outcome"),
    [
        ("--mask 1", 1, 1, "1"),
        ("--mask 0110 -m 3", 4, 3, "0110"),
        ("--mask 10000 -m 64", 5, 64, "10000"),
        ("--mask 00001 -m 9", 5, 9, "00001"),
        ("-n 5 --one-to-one", 5, 5, "one-to-one"),
        ("-n 1 -m 7 --one-to-one", 1, 7, "one-to-one"),
    ],
)
def test_a_generated_table_is_what_was_asked_for(
    form, options, n, m, outcome, tmp_path, monkeypatch
):
    monkeypatch.setattr(tables, "_CHUNK_BYTES", 40)
    path = tmp_path / f"table.{form}"
    for seed in range(4):
        assert invoke("generate", *options.split(), "--seed", seed, "-o", path).exit_code == 0
        table = read_table(path)
        assert (table.n, table.m, reference.outcome(table.values.tolist())) == (n, m, outcome)
        assert table.expect == (None if form == "npy" else outcome)


def test_a_random_wide_table_through_a_pipe_and_again_from_its_first_line():
    text = invoke("generate", "-n", 6, "-m", 256).stdout
    result = record("verify", "-", stdin=text)
    assert (result["m"], result["s"]) == (256, result["expected"])
    assert invoke(*text.splitlines()[0].split()[2:]).stdout == text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("", "-n"),
        ("-n 0", "range"),
        ("-n 27", "limit"),
        ("-n 26 -m 100", "limit"),
        ("-n 4 -m 2", "at least 3"),
        ("-n 4 -m 3 --one-to-one", "at least 4"),
        ("--mask 000", "--one-to-one"),
        ("--mask 012", "0 and 1"),
        ("-n 4 --mask 01", "2 bits"),
        ("--mask 1 --one-to-one", "together"),
        ("-n 2 -m 65 -o a.npy", "64 bits"),
        ("-n 2 -o a.xlsx", "--format"),
        ("-n 2 -o no/a.csv", "does not exist"),
    ],
)
def test_impossible_requests(options, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = invoke("generate", *options.split())
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert cause in result.stderr


@pytest.mark.parametrize("form", ["csv", "json", "npy"])
@pytest.mark.parametrize(
    ("kind", "answer"), [("--mask=0110", "0110"), ("--one-to-one", "one-to-one")]
)
def test_a_table_to_hand_out_keeps_its_answer_to_itself(form, kind, answer, tmp_path):
    usual, bare = tmp_path / f"usual.{form}", tmp_path / f"bare.{form}"
    invoke("generate", "-n", 4, kind, "--seed", 98765, "-o", usual)
    result = invoke("generate", "-n", 4, kind, "--seed", 98765, "-o", bare, "--no-expect")
    assert (read_table(bare), read_table(bare).expect) == (read_table(usual), None)
    assert not re.search(rb"98765|expect|mask|one|seed", bare.read_bytes())
    assert f"is {answer} (--seed 98765)" in result.stderr


def test_npy_shows_m_through_its_largest_output(tmp_path):
    for seed in range(12):
        invoke("generate", "--mask", 1, "-m", 9, "--seed", seed, "-o", tmp_path / "a.npy")
        assert read_table(tmp_path / "a.npy").m == 9


def test_convert_says_when_npy_loses_m(tmp_path):
    result = invoke("convert", "-", "-o", tmp_path / "a.npy", stdin="0,001\n1,000")
    assert "read it with --output-bits 3" in result.stderr
