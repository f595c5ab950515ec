"""A printout that shows only the commonest outcomes."""

import json

import pytest

from support.commands import PAPER, record

COUNTS = {"000": 130, "001": 128, "110": 131, "111": 125}
ROWS = "\n".join(f"{y}: {count}" for y, count in COUNTS.items())
SHARES = "\n".join(f"{y}: 25%" for y in COUNTS)


@pytest.mark.parametrize(
    "text",
    [
        f"Total shots: 1024\n{ROWS}",
        f"Top 4 of 1,024 shots\n{ROWS}",
        f"{ROWS}\nTotal: 1024",
        f"n=3 shots=1024\n{ROWS}",
        f"Qubits: 6, Shots used: 1024\n{ROWS}",
        f"shots,1024\n{ROWS}",
        f"# num_shots=1024\n{ROWS}",
        f"Counts (1024 shots): {COUNTS}",
        json.dumps({"shots": 1024, "counts": COUNTS}),
        f"{ROWS}\n... and 4 more",
        f"{COUNTS}\n  ... (more outcomes)",
    ],
)
def test_a_cut_is_a_doubt(text):
    found = record("decode", "-", stdin=text)
    assert (found["s"], found["shots"]) == ("110", 514)
    assert "outcomes may have been left out" in found["notes"][0]
    assert record("decode", "-", "--strict", stdin=text, status=1)["reason"] == "unconfirmed"


@pytest.mark.parametrize(
    "text",
    [
        f"Total shots: 514\n{ROWS}",
        f"The device allows 100000 shots\n{ROWS}\nTotal: 514\n... done",
        f"secret: 1011 shots: 514\n{ROWS}",
        f"Seed: 12345, Shots: 514\n{ROWS}",
        f"{ROWS}\nMask found from 514 shots: 1011",
        f"max_shots=100000\n{ROWS}",
        f"# percentages of 1024 shots\n{SHARES.replace('%', '')}",
        f"2 jobs of 257 shots\n{ROWS}",
        f"... waiting for the job\n{ROWS}\nTotal time: 1500",
        f"Total shots: 1024\n{SHARES}",
        f"Total shots: 1024\n{dict.fromkeys(COUNTS, 0.25)}",
        "Total shots: 1024\n" + "\n".join([*COUNTS] * 10),
    ],
)
def test_a_total_that_agrees_and_what_is_no_count_stay_silent(text):
    assert record("decode", "-", "--strict", stdin=text)["notes"] == []


def test_the_table_settles_the_doubt():
    text = "Total shots: 1024\n000: 130\n001: 128\n100: 131\n101: 125"
    found = record("decode", "-", "--table", PAPER, "--strict", stdin=text)
    assert (found["s"], found["notes"]) == ("010", [])
