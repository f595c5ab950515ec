"""Outputs that are missing in what Python or pandas holds."""

import pandas as pd
import pytest

import simonga


@pytest.mark.parametrize(
    "outputs",
    [
        pd.Series([0, 1, float("nan"), 1]),
        pd.Series([0, 1, pd.NA, 1], dtype="Int64"),
        [0, 1, None, 1],
    ],
)
def test_the_output_that_is_missing_is_blamed(outputs):
    with pytest.raises(simonga.SimongaError) as refusal:
        simonga.solve(outputs)
    cause = "f(2) is missing; every input needs an output"
    assert (refusal.value.code, refusal.value.cause) == ("bad-value", cause)
