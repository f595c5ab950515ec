"""Values that are missing or out of place in what pandas holds."""

import pandas as pd
import pytest

import simonga

NAN = float("nan")


def cause_of(call, given):
    with pytest.raises(simonga.SimongaError) as refusal:
        call(given)
    return refusal.value.code, refusal.value.cause


@pytest.mark.parametrize(
    "outputs",
    [pd.Series([0, 1, NAN, 1]), pd.Series([0, 1, pd.NA, 1], dtype="Int64"), [0, 1, None, 1]],
)
def test_the_output_that_is_missing_is_blamed(outputs):
    cause = "f(2) is missing; every input needs an output"
    assert cause_of(simonga.solve, outputs) == ("bad-value", cause)


@pytest.mark.parametrize("columns", [["a", "b"], ["b"]])
@pytest.mark.parametrize("dtype", ["Int64", "boolean"])
def test_a_shot_with_a_gap_is_refused_for_that(columns, dtype):
    frame = pd.DataFrame({"a": [0, 1, 1, 0], "b": [0, 1, None, 0]}, dtype=dtype)
    code, cause = cause_of(simonga.decode, frame[columns])
    assert (code, cause.partition(";")[0]) == ("bad-value", "a shot has a missing value")


def test_the_advice_for_a_series_with_a_gap_works():
    shots = pd.Series([0, 3, None, 3, 0], dtype="Int64")
    assert "dropna().tolist()" in cause_of(simonga.decode, shots)[1]
    assert simonga.decode(shots.dropna().tolist(), n=3).shots == 4


@pytest.mark.parametrize(
    ("outcomes", "title", "step"),
    [(["00", "11"], "n", 1), ([0, 3], "count", 1), (["00", "11"], "count", -1)],
)
def test_a_frame_of_counts_is_told_to_be_a_dict(outcomes, title, step):
    frame = pd.DataFrame({"y": outcomes, title: [45, 55]}).iloc[:, ::step]
    assert cause_of(simonga.decode, frame)[1] == (
        f"the frame has outcomes, and their counts under '{title}'; "
        "give a dict, as in dict(zip(outcomes, counts))"
    )
    assert simonga.decode(dict(zip(frame["y"], frame[title], strict=True)), n=2).s == "11"


def test_the_numbers_of_the_shots_are_not_called_counts():
    frame = pd.DataFrame({"shot": [0, 1, 2], "y": ["00", "11", "00"]})
    assert "counts" not in cause_of(simonga.decode, frame)[1]
