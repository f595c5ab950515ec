"""Counts in pandas. The shots have s = 110, and a little noise reaches every outcome."""

import numpy as np
import pandas as pd
import pytest

from simonga import SimongaError, decode

SHOTS = [0, 1, 6, 7] * 50 + [2, 3, 4, 5]
BITS = [[y >> 2, y >> 1 & 1, y & 1] for y in SHOTS]
NUMBERS, STRINGS = pd.Series(SHOTS), pd.Series([f"{y:03b}" for y in SHOTS])


@pytest.mark.parametrize(
    "counts",
    [
        STRINGS.sort_values(),
        NUMBERS.rename("shots"),
        NUMBERS.value_counts(),
        NUMBERS.value_counts().sort_index(),
        NUMBERS.value_counts().sort_index().to_frame(),
        pd.DataFrame(BITS),
        pd.DataFrame(BITS, columns=["q0", "q1", "q2"]),
        pd.DataFrame(np.transpose(BITS)),
        STRINGS.to_frame(),
    ],
)
def test_what_leaves_no_doubt(counts):
    found = decode(counts, 3)
    assert (found.s, found.shots, found.notes) == ("110", len(SHOTS), decode(SHOTS, 3).notes)


@pytest.mark.parametrize(
    "series",
    [NUMBERS.sort_values(), NUMBERS[NUMBERS != 2], NUMBERS.groupby(NUMBERS.rename("y")).size()],
)
def test_an_index_of_numbers_that_could_be_either_brings_a_note(series):
    assert any(".tolist()" in note and ".to_dict()" in note for note in decode(series, 3).notes)


def test_columns_in_no_order_bring_a_note():
    assert "q1 q0 q2" in decode(pd.DataFrame(BITS, columns=["q1", "q0", "q2"]), 3).notes[0]


def test_a_small_frame_that_could_lie_on_its_side_brings_a_note():
    note = "took each row of the frame for a shot; a list of rows leaves no doubt"
    assert note in decode(pd.DataFrame(BITS[:4])).notes


def refusal_of(given):
    with pytest.raises(SimongaError) as refusal:
        decode(given)
    return refusal.value.code, refusal.value.cause


@pytest.mark.parametrize("columns", [["a", "b"], ["b"]])
@pytest.mark.parametrize("dtype", ["Int64", "boolean"])
def test_a_shot_with_a_gap_is_refused_for_that(columns, dtype):
    frame = pd.DataFrame({"a": [0, 1, 1, 0], "b": [0, 1, None, 0]}, dtype=dtype)
    code, cause = refusal_of(frame[columns])
    assert (code, cause.partition(";")[0]) == ("bad-value", "a shot has a missing value")


def test_the_advice_for_a_series_with_a_gap_works():
    shots = pd.Series([0, 3, None, 3, 0], dtype="Int64")
    assert "dropna().tolist()" in refusal_of(shots)[1]
    assert decode(shots.dropna().tolist(), n=3).shots == 4


@pytest.mark.parametrize(
    ("outcomes", "title", "step"),
    [(["00", "11"], "n", 1), ([0, 3], "count", 1), (["00", "11"], "count", -1)],
)
def test_a_frame_of_counts_is_told_to_be_a_dict(outcomes, title, step):
    frame = pd.DataFrame({"y": outcomes, title: [45, 55]}).iloc[:, ::step]
    assert refusal_of(frame)[1] == (
        f"the frame has outcomes, and their counts under '{title}'; "
        "give a dict, as in dict(zip(outcomes, counts))"
    )
    assert decode(dict(zip(frame["y"], frame[title], strict=True)), n=2).s == "11"


def test_the_numbers_of_the_shots_are_not_called_counts():
    frame = pd.DataFrame({"shot": [0, 1, 2], "y": ["00", "11", "00"]})
    assert "counts" not in refusal_of(frame)[1]
