"""Reading measured counts, as files and as Python objects."""

import json

import numpy as np
import pandas as pd
import pytest
from qiskit import QuantumCircuit
from qiskit.primitives import StatevectorSampler
from qiskit.providers.basic_provider import BasicSimulator

from simonga import SimongaError, decode

from support.commands import invoke, record

ROWS = [(0, 0, 0), (0, 0, 1), (1, 1, 0), (1, 1, 1)]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ('{"000": 30, "001": 20, "110": 25, "111": 25}', ""),
        ("[{'000': 0.3, '001': 0.2, '110': 0.25, '111': 0.25}]", ""),
        ("Counter({'000': 30, '001': 20, '110': 25, '111': 25})", ""),
        ('{"shots": 100, "counts": {"0x0": 30, "0x1": 20, "0x6": 25, "0x7": 25}}', ""),
        ("{0: 0.31, 1: 0.2, 6: 0.25, 7: 0.25, 2: -1e-02}", "-n 3"),
        ('{"8": 30, "1": 20, "14": 25, "7": 25}', "-n 3"),
        ("{(0, 0, 0): 30, (0, 0, 1): 20, (1, 1, 0): 25, (1, 1, 1): 25}", ""),
        ('{"01 000": 30, "11 001": 20, "01 110": 25, "10 111": 25}', ""),
        ('{"000 01": 30, "001 11": 20, "110 01": 25, "111 10": 25}', "--take left"),
        ('{"00001": 30, "00111": 20, "11001": 25, "11110": 25}', "-n 3 --take left"),
        ("outcome,count\n000,30\n001,20\n110,25\n111,25\n", ""),
        ("001 1\n110 1\n", ""),
        ("count,outcome,probability\n30,001,0.6\n20,110,0.4\n", ""),
        ('{"0": 3, "1": 2, "1110": 2}', "-n 3"),
        ('{"1000": 3, "11001": 2, "110": 2}', "-n 3"),
        ("01 000: 30\n11 001: 20\n01 110: 25\n10 111: 25\n", ""),
        ("01 001\n11 110\n01 001\n", ""),
        ("000\n001\n110\n111\n" * 30, ""),
        ("['001', '110', '001']", ""),
        ("001 110 111", ""),
        ("001=1000\n110=1000\n", ""),
        ('{"(0, 0, 1)": 20, "(1, 1, 0)": 25}', ""),
        ("[0.25 0.25 0.   0.   0.   0.   0.25 0.25]", ""),
        ("tensor([0.25, 0.25, 0., 0., 0., 0., 0.25, 0.25], requires_grad=True)", ""),
        ("count\n5\n5\n0\n0\n0\n0\n5\n5\n", ""),
        (",count\n0,5\n1,5\n2,0\n3,0\n4,0\n5,0\n6,5\n", ""),
        (",m\n0,6\n1,1\n2,7\n", "-n 3"),
        ("   m\n0  6\n1  1\n2  7\n", "-n 3"),
        ("\tm\n0\t6\n1\t1\n2\t7\n", "-n 3"),
        (",m\n0.0,6.0\n1.0,1.0\n2.0,7.0\n", "-n 3"),
        (",q(2),q(0),q(1)\n0,1,0,0\n1,0,1,1\n2,1,1,1\n", ""),
        ("[[0 0 1]\n [1 1 0]\n [1 1 1]]", ""),
    ],
    ids=lambda value: value[:24],
)
def test_counts_as_tools_print_them(text, options):
    assert record("decode", "-", *options.split(), stdin=text)["s"] == "110"


@pytest.mark.parametrize(
    ("text", "options", "code", "cause"),
    [
        ("", "", "missing-rows", "no rows"),
        ('{"00": 5, "01": -3}', "", "bad-value", "neither a count"),
        ('{"00": 5, "01": "many"}', "", "bad-value", "neither a count"),
        ('{"00": 5, "01": NaN}', "", "bad-value", "neither a count"),
        ('{"00": 0, "01": 0}', "", "bad-value", "more than 0"),
        ('{"00": 5, "011": 3}', "", "bad-value", "one length"),
        ('{"000": 5, "012": 3, "110": 2}', "", "bad-value", "not bits"),
        ('{"00": 5, "0x": 3}', "", "bad-value", "not bits"),
        ("m=0101, 1011, 1110, 1111", "", "ambiguous", "result.histogram"),
        ("Results:\nq(0)=0101\nq(1)=1011\n", "", "ambiguous", "multi_measurement_histogram"),
        (",x,y\n0,6,3\n1,1,2\n2,6,5\n", "", "ambiguous", "another register"),
        ("[0.5, 0.25, 0.25]", "", "bad-value", "2^n entries"),
        ("000\n011\n0.11\n111\n", "", "bad-value", "line 3"),
        ('{"00": 5}', "-n 3", "bad-value", "only 2 bits"),
        ("{5: 2, 3: 2}", "-n 2 --take left", "usage", "no width"),
        ('[{"00": 5, "11": 2}, {"00": 4, "11": 3}]', "", "ambiguous", "several histograms"),
        (json.dumps({"0" * 25: 1}), "", "limit", "n = 24"),
    ],
)
def test_bad_counts(text, options, code, cause):
    error = record("decode", "-", *options.split(), stdin=text, status=2)["error"]
    assert (error["code"], cause in error["message"]) == (code, True), error


def test_wrong_arguments():
    for counts in ({}, "011", 5, {"01": None}, [(5, 3)], [(1, -1)], np.array(3), [{"0": 1}]):
        with pytest.raises(SimongaError):
            decode(counts)


@pytest.mark.parametrize(
    "counts",
    [
        dict.fromkeys(ROWS, 25),
        ROWS * 10,
        np.array(ROWS * 10),
        np.array(ROWS * 10, bool)[:, None],
        [tuple(map(str, row)) for row in ROWS * 10],
        pd.Series(["000", "001", "110", "111"] * 10),
        pd.Series(["000", "001", "110", "111"] * 10).value_counts(),
        np.array([0.25, 0.25, 0, 0, 0, 0, 0.25, 0.25]),
    ],
    ids=lambda counts: type(counts).__name__,
)
def test_counts_as_python_holds_them(counts):
    result = decode(counts)
    assert (result.s, result.notes) == ("110", ())


@pytest.mark.parametrize("n", [None, 3])
def test_a_list_of_eight_numbers_is_counts_or_shots_with_a_warning(n):
    for numbers, shots in (([25, 24, 0, 0, 0, 0, 27, 24], 100), ([0, 1, 6, 7, 7, 1, 6, 6], 8)):
        result = decode(numbers, n)
        assert (result.s, result.shots) == ("110", shots)
        assert any("took the list for" in note for note in result.notes)
    assert decode([0, 1, 6, 7] * 8, 3).notes == ()


def test_nameless_row_numbers_may_be_an_index():
    rows = "0,30\n1,0\n2,0\n3,30\n"
    assert "may number the shots" in record("decode", "-", "-n", 2, stdin=rows)["notes"][0]
    assert record("decode", "-", "-n", 2, stdin="outcome,count\n" + rows)["notes"] == []


@pytest.mark.parametrize("gap", [",", " ", ": ", "\t"])
def test_counts_of_0_and_1_are_not_taken_for_a_register_in_silence(gap):
    def notes(rows):
        result = invoke("decode", "-", "-n", 3, "--json", stdin=rows.replace(",", gap))
        return json.loads(result.stdout)["notes"]

    rows = "000,1\n001,0\n011,1\n100,1\n111,1\n"
    assert "may hold counts" in notes(rows)[0]
    assert notes(rows * 2) == []


def test_a_whole_result_is_refused_with_the_call_for_its_counts():
    circuit = QuantumCircuit(2)
    circuit.measure_all()
    sampled, run = StatevectorSampler().run([circuit]), BasicSimulator().run(circuit, shots=2)
    result = sampled.result()
    for whole in (sampled, result, result[0], result[0].data, run.result(), run.result().to_dict()):
        with pytest.raises(SimongaError, match="get_counts"):
            decode(whole)
        assert "get_counts" in record("decode", "-", stdin=str(whole), status=2)["error"]["message"]
