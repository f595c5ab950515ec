import json
import re
from collections import Counter

import numpy as np
import pytest

from simonga import decode

from support import noisy_counts, reference
from support.commands import PAPER, ROOT, TABLES, invoke, record
from support.reference import bits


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


def test_no_wrong_mask_comes_without_a_warning():
    found = sum(
        (noisy_counts.tally(noise, repeats=1, seed=1) for noise in noisy_counts.NOISES), Counter()
    )
    assert found["wrong", True] > 0 == found["wrong", False]
    assert found["heavy", False] > 9 * found["heavy", True]


@pytest.mark.parametrize(
    ("counts", "s", "doubt"),
    [
        ({"011": 1, "101": 1}, "111", "1-to-1"),
        ({"011": 0.5, "101": 0.5}, "111", "1-to-1"),
        ({"00": 50, "01": 46, "11": 4}, "10", "qubit 1 from the left reads 0 in 96.0%.* stuck"),
        ({"110": 50, "111": 50, "000": 1}, "110", "reads 1 in 99.0%.* stuck"),
        ({"00": 365, "01": 132, "10": 130, "11": 373}, "11", "crosstalk"),
        ({"00": 3068, "01": 1952, "10": 1956, "11": 3024}, "11", "crosstalk"),
        ({"000": 500, "011": 499, "100": 1}, "011", "more periods"),
    ],
)
def test_what_the_counts_cannot_exclude(counts, s, doubt):
    text = json.dumps(counts)
    result = record("decode", "-", stdin=text)
    assert (result["s"], result["notes"]) == (s, list(decode(counts).notes))
    assert re.search(doubt, result["notes"][0])
    shown = invoke("decode", "-", stdin=text)
    assert f"unconfirmed until f({s}) = f({'0' * len(s)})" in shown.stdout
    assert result["notes"][0] in shown.stderr
    assert record("decode", "-", "--strict", stdin=text, status=1)["s"] is None


@pytest.mark.parametrize("share", [25, 0.25])
def test_ideal_counts_carry_no_doubt(share):
    text = json.dumps(dict.fromkeys(["000", "001", "110", "111"], share))
    assert record("decode", "-", "--strict", stdin=text)["notes"] == []


@pytest.fixture
def with_table(tmp_path):
    def decoded(counts, mask, *options, status=0):
        (path := tmp_path / "f.formula").write_text(f"n = {len(mask)}; min(x, x ^ 0b{mask})")
        text = json.dumps(counts)
        return record("decode", "-", "--table", path, *options, stdin=text, status=status)

    return decoded


def test_counts_contradict_a_table(with_table):
    counts = dict.fromkeys(["000", "001", "110", "111"], 25)
    for mask in ("011", "101"):
        result = with_table(counts, mask, status=1)
        assert (result["s"], result["reason"]) == (None, "contradicted")
        assert ("--qubit0" in result["message"]) == (mask == "011")


def test_a_table_ends_the_doubts_only_if_the_counts_support_it(with_table):
    assert with_table({"011": 1, "101": 1}, "111", "--strict")["notes"] == []
    for counts in ({"00": 26, "01": 25, "10": 25, "11": 24}, {"00": 100}, {"01": 1}):
        result = with_table(counts, "11")
        assert (result["s"], "do not support" in result["notes"][0]) == ("11", True)
        assert with_table(counts, "11", "--strict", status=1)["s"] is None


def test_keys_are_cut_to_the_table_with_a_warning(with_table):
    counts = {"1000": 50, "0111": 50}
    assert "rightmost 2" in with_table(counts, "11")["notes"][0]
    assert with_table(counts, "11", "--strict", status=2)["error"]["code"] == "ambiguous"
    for asked in (["-n", 2], ["--take", "right"]):
        assert with_table(counts, "11", *asked)["notes"] == []


def test_the_bit_order_of_a_circuit():
    arguments = "decode", "-", "--table", ROOT / "tables/circuits/simon_110.qasm"
    text = json.dumps(dict.fromkeys(["000", "100", "011", "111"], 25))
    assert record(*arguments, stdin=text, status=1)["reason"] == "contradicted"
    assert record(*arguments, "--qubit0", "left", stdin=text)["s"] == "011"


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


@pytest.mark.parametrize(("shots", "is_doubted"), [(22, True), (23, False)])
def test_fewer_than_n_plus_20_shots_are_doubted(shots, is_doubted):
    assert bool(decode({"000": shots - 15, "011": 5, "101": 5, "110": 5}).notes) == is_doubted


def test_the_report_says_which_candidate_is_a_period():
    report = invoke("decode", "-", "--table", PAPER, stdin="000 001 100 101").stdout
    assert dict(re.findall(r"(?m)^  ([01]{3}) .* (yes|no)\b", report)) == {
        bits(t, 3): "yes" if t == 0b010 else "no" for t in range(1, 8)
    }


def test_strict_refuses_a_table_that_has_a_warning(tmp_path):
    (table := tmp_path / "twice.csv").write_text("0,1\n1,1\n1,1\n")
    arguments = "decode", "-", "--table", table, "--strict"
    assert "repeated row" in record(*arguments, stdin='{"0": 50}', status=2)["error"]["message"]


def test_shots_that_all_disagree_with_one_candidate_suggest_a_flipped_bit():
    flipped = decode({"001": 251, "011": 262, "100": 240, "110": 247})
    assert (flipped.s, flipped.reason) == (None, "flat")
    assert flipped.notes[0].startswith("100% of the shots have y.101 = 1")
    assert "stray X or Z" in flipped.notes[0]


def test_noise_and_few_shots_suggest_no_flipped_bit():
    rng = np.random.default_rng(5)
    for shots in (8, 40, 1000) * 30:
        assert "flipped" not in str(decode(measured(rng, 4, 0, shots)))
    assert "flipped" not in str(decode({"001": 2, "011": 2, "100": 2, "110": 2}))


def measured_whole(s, key="{f}{y}"):
    """The ideal counts of f(x) = min(x, x ^ s) with all qubits measured, for n = 3."""
    outcomes = [y for y in range(8) if (y & s).bit_count() % 2 == 0]
    outputs = {min(x, x ^ s) for x in range(8)}
    return {key.format(f=f"{f:03b}", y=f"{y:03b}"): 64 for f in outputs for y in outcomes}


@pytest.mark.parametrize("key", ["{f}{y}", "{f}{y} 000"])
def test_after_measure_all_the_message_begins_with_the_right_half(key):
    counts = measured_whole(0b011, key)
    found = decode(counts)
    assert (found.s, found.reason) == (None, "too-few")
    assert found.message.startswith(
        "If the keys hold f(x) too, pass -n 3: the right 3 bits alone give s = 011."
    )
    assert decode(counts, 3).s == "011"


@pytest.mark.parametrize(
    ("counts", "n"),
    [
        (measured_whole(0b011, "{y}{f}"), None),
        (measured_whole(0b001), None),
        (measured_whole(0b011, "0{f}{y}"), None),
        (measured_whole(0b011), 6),
    ],
)
def test_no_s_is_named_from_the_left_half_or_with_a_doubt(counts, n):
    found = decode(counts, n)
    assert found.s is None
    assert "alone give" not in found.message
    assert n or found.message.index("right end") < found.message.index("--take left")
