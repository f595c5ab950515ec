"""The JSON records and their schema."""

import pytest
from jsonschema import Draft202012Validator

from support import paper
from support.commands import PAPER, SCHEMA, TABLES, record, terms_of


def test_the_json_contract_on_the_papers_example():
    result = record("run", PAPER)
    assert terms_of(result.pop("multivector")) == paper.FINAL_MASK_010
    assert result == {
        "schema": 1,
        "source": str(PAPER),
        "n": 3,
        "m": 2,
        "verdict": "masked",
        "s": "010",
        "probes": [
            {"bit": 2, "blade": "11011", "amplitude": 0, "value": 1},
            {"bit": 3, "blade": "01111", "amplitude": -2, "value": 0},
        ],
        "s1_check": {"candidates": ["010", "110"], "s1": 0},
        "violation": None,
        "periods": ["010"],
        "near_period": None,
        "omitted": [],
        "reading": {"layout": "two columns", "input_radix": 2, "output_radix": 2, "notes": []},
    }


def test_the_schema_is_valid_and_can_reject():
    Draft202012Validator.check_schema(SCHEMA)
    validator, result = Draft202012Validator(SCHEMA), record("run", PAPER)
    assert validator.is_valid(result | {"added_later": 1})
    assert not validator.is_valid(result | {"s": None})


def test_steps_in_json():
    steps = record("run", TABLES / "paper_one_to_one.csv", "--steps")["steps"]
    assert [step["name"] for step in steps] == ["e_0", "E_n e_0", "U_f E_n e_0", "F_n U_f E_n e_0"]
    assert terms_of(steps[2]) == [("0010", 1), ("0100", 1), ("1011", 1), ("1101", 1)]
    assert terms_of(steps[3]) == paper.FINAL_ONE_TO_ONE
    result = record("cartan", TABLES / "paper_one_to_one.csv", "--steps")
    assert result["traces"] == paper.TRACES_ONE_TO_ONE
    assert result["matrices"][1]["imag"][0][:2] == [0, -1]


@pytest.mark.parametrize("spare", [-1, 0, 1])
def test_complete_says_whether_anything_was_cut(spare):
    # The paper's example has 16 terms, and 4 outcomes that can occur.
    terms = record("run", PAPER, "--terms", 16 + spare)["multivector"]
    outcomes = record("quantum", PAPER, "--terms", 4 + spare)["distribution"]
    assert terms["complete"] == outcomes["complete"] == (spare >= 0)
