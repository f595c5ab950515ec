"""Shots as notebooks print them."""

import json

import pytest

from support.commands import record

LABELS = ["y{} = ", "Run {}: ", "Shot #{} -> ", "z_{{{}}} = ", "y[{}] = ", "{}. ", "{}: "]
LABELS += ["Round {}: measured y = ", "- Versuch {}: ", "Trial {} gave "]


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("label", LABELS)
@pytest.mark.parametrize("times", [1, 9])
def test_numbered_shots_are_all_read(label, first, times):
    shots = enumerate(["011", "100", "111"] * times, first)
    text = "Results\n" + "".join(f"{label.format(number)}{y}\n" for number, y in shots)
    result = record("decode", "-", stdin=text)
    assert (result["shots"], result["s"]) == (3 * times, "011")


@pytest.mark.parametrize(
    ("text", "shots"),
    [
        ("y1 = 011, y2 = 100, y3 = 111", 3),
        ("Run 1: 110\nRun 2: 111\n", 2),
        # These numbers do not count upwards, so they are outcomes with their counts.
        ("Result 1: 100\nResult 3: 101\n", 201),
        ("Outcome 0: 100\nOutcome 1: 101\n", 201),
        ("Outcome 0: 12\nOutcome 1: 10\nOutcome 2: 11\nOutcome 3: 13\n", 46),
    ],
)
def test_shots_are_told_from_counts(text, shots):
    status = int(text.startswith(("Outcome", "Result")))
    assert record("decode", "-", stdin=text, status=status)["shots"] == shots


def test_shots_with_labels_of_their_own_are_not_dropped_in_silence():
    result = record("decode", "-", stdin="first = 011\nnext = 100\nlast = 111\n", status=1)
    assert "left out line" in result["notes"][0]


@pytest.mark.parametrize("dot", [".", " . ", "·"])
def test_equations_are_refused_for_what_they_are(dot):
    text = f"011{dot}100 = 0 (mod 2)\n011{dot}111 = 0 (mod 2)\n"
    error = record("decode", "-", stdin=text, status=2)["error"]
    assert (error["line"], "each y alone on a line" in error["message"]) == (1, True)


@pytest.mark.parametrize("options", [[], ["-n", 3]])
def test_an_undecided_report_leads_to_the_left_half(options):
    keys = [f"{y}{output:03b}" for y in ("000", "001", "110", "111") for output in range(8)]
    counts = json.dumps(dict.fromkeys(keys if options else keys[::9], 20))
    assert "-n 3 --take left" in record("decode", "-", *options, stdin=counts, status=1)["message"]
