import json
from collections import Counter

import numpy as np
import pytest
import reference
from commands import PAPER, TABLES, invoke, record
from reference import bits

from simonga import SimongaError, decode


def measured(rng, n, s, shots, flip=0.0, lost=0.0, decay=0.0):
    """Counts of a device that flips bits, loses whole shots to noise, and lets qubits fall to 0."""
    allowed = [y for y in range(2**n) if (y & s).bit_count() % 2 == 0]
    ideal = np.where(
        rng.random(shots) < lost, rng.integers(2**n, size=shots), rng.choice(allowed, shots)
    )
    read = (ideal[:, None] >> np.arange(n) & 1) ^ (rng.random((shots, n)) < flip)
    read &= rng.random((shots, n)) >= decay
    return Counter(bits(y, n) for y in (read @ (1 << np.arange(n))).tolist())


@pytest.mark.parametrize("seed", range(5))
def test_mild_noise_gives_the_mask_and_its_agreement(seed):
    rng = np.random.default_rng(seed)
    for n in range(1, 11):
        s = int(rng.integers(1, 2**n))
        counts = measured(rng, n, s, 2000, flip=0.02, lost=0.05, decay=0.03)
        result = decode(counts)
        assert result.s == result.candidates[0].s == bits(s, n)
        for candidate in result.candidates:
            agreeing = (
                c
                for y, c in counts.items()
                if (int(y, 2) & int(candidate.s, 2)).bit_count() % 2 == 0
            )
            assert candidate.agreement == pytest.approx(sum(agreeing) / 2000)


@pytest.mark.parametrize("seed", range(5))
def test_heavy_noise_never_gives_a_wrong_mask(seed):
    rng, named = np.random.default_rng(seed), 0
    for _ in range(120):
        n = int(rng.integers(2, 9))
        s = int(rng.integers(2**n)) * (rng.random() < 0.8)
        decay = rng.random(n) * 0.65 * (rng.random(n) < 0.3)
        shots = int(rng.choice([40, 300, 5000]))
        result = decode(measured(rng, n, s, shots, rng.random() * 0.1, rng.random(), decay))
        assert result.s in (None, bits(s, n))
        named += bool(result.s)
    assert named > 5


@pytest.mark.parametrize(
    ("s", "noise", "reason"),
    [
        (0, {}, "flat"),
        (0b1011, {"lost": 1}, "flat"),
        (0b1011, {"lost": 1, "decay": [0, 0.6, 0, 0]}, "stuck-qubit"),
        (0b1011, {"flip": 0.05, "decay": [0, 0, 0.98, 0]}, "stuck-qubit"),
        (0b1011, {"flip": 0.05, "decay": [0, 0, 1, 0]}, "stuck-qubit"),
        (0, {"decay": [0.7, 0.7, 0, 0]}, "stuck-qubit"),
    ],
)
def test_undecided_says_why(s, noise, reason):
    result = decode(measured(np.random.default_rng(1), 4, s, 4000, **noise))
    assert (result.s, result.reason) == (None, reason)


def test_two_qubits_that_share_a_fault_are_no_mask():
    rng = np.random.default_rng(1)
    counts = measured(rng, 6, 0, 7000) + measured(rng, 6, 0, 2000, decay=[0, 1, 0, 1, 0, 0])
    assert decode(counts).s is None


def test_a_close_runner_up():
    rng = np.random.default_rng(1)
    result = decode(measured(rng, 4, 0b0110, 2000) + measured(rng, 4, 0b1011, 1500))
    assert (result.s, result.reason) == (None, "close-runner-up")
    assert "1011" in result.message


def test_clean_outcomes_are_solved_or_counted():
    assert "S_1 + S_2 = 0" in invoke("decode", "-", stdin="110\n001\n").stdout
    result = record("decode", "-", stdin="1100\n0000\n1100\n", status=1)
    assert (result["reason"], result["system"]) == ("too-few", ["1100"])
    assert "2 more independent" in result["message"]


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
    for counts in ({}, "011", 5, {"01": None}):
        with pytest.raises(SimongaError):
            decode(counts)


def test_the_table_settles_the_candidates():
    counts = {"000": 3, "001": 2, "100": 2, "101": 2, "010": 1}
    assert decode(counts).s is None
    result = record("decode", "-", "--table", PAPER, stdin=json.dumps(counts))
    assert (result["s"], [c["s"] for c in result["candidates"] if c["holds"]]) == ("010", ["010"])
    exact = reference.probabilities([3, 0, 3, 0, 2, 1, 2, 1])
    distance = sum(abs(counts.get(bits(y, 3), 0) / 10 - p) for y, p in enumerate(exact)) / 2
    assert result["table"]["distance"] == pytest.approx(distance)
    refuted = record("decode", "-", "--table", TABLES / "gray_code.csv", stdin="001 110", status=1)
    assert (refuted["s"], refuted["reason"]) == (None, "refuted")
