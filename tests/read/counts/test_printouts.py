"""What stands around counts in a file. All counts here have s = 110."""

import pytest

from support.commands import invoke, record

OUTCOMES = ["000", "001", "110", "111"]


@pytest.mark.parametrize("row", ["{}: 250", "{},250", "{} 250", "{0}\n" * 50])
@pytest.mark.parametrize("shown", [1, 4])
def test_equations_may_follow_the_counts(row, shown):
    counts = [row.format(y) for y in OUTCOMES]
    equations = [f"110.{y} = 0 (mod 2)" for y in OUTCOMES[-shown:]]
    assert record("decode", "-", "--strict", stdin="\n".join(counts + equations))["s"] == "110"
    refused = invoke("decode", "-", stdin="\n".join(["Solutions: 000, 110", *equations]))
    assert "is an equation" in refused.stderr


def test_a_truth_table_is_not_taken_for_counts_in_silence():
    rows = "0,101\n1,10\n10,0\n11,110\n100,0\n101,110\n110,101\n111,10\n"
    refused = invoke("decode", "-", "-n", 3, "--strict", stdin=f"x,f(x)\n{rows}")
    assert refused.exit_code == 2
    assert "'simonga run'" in refused.stderr


@pytest.mark.parametrize("label", ["", "Counts: "])
@pytest.mark.parametrize(
    "entry",
    [
        "'{}': 250",
        "'{}': 0.25",
        '"{}" : 9',
        "{}: 9",
        "np.str_('{}'): np.int64(9)",
        "'{}':\ttensor(250, requires_grad=True)",
    ],
)
def test_equations_may_stand_above_a_dict_of_counts(entry, label):
    counts = f"{label}{{{', '.join(map(entry.format, OUTCOMES))}}}"
    equations = [f"110.{y} = 0 (mod 2)" for y in OUTCOMES[1:]]
    found = record("decode", "-", stdin="\n".join([*equations, counts]))
    assert found["s"] == "110"
    assert found == record("decode", "-", stdin=counts)


@pytest.mark.parametrize(
    "other", ["Solutions: {'110': 1}", "{'110': 1.0}", "layout: {0: 1, 1: 0, 2: 2}"]
)
def test_another_dict_beside_equations_is_not_taken_for_counts(other):
    text = "\n".join([*(f"110.{y} = 0 (mod 2)" for y in OUTCOMES[1:]), other])
    assert "is an equation" in record("decode", "-", stdin=text, status=2)["error"]["message"]


@pytest.mark.parametrize(
    "counts",
    ['{\n"00": 512,\n"11": 512\n}', "00,512\n11,512", "outcome count\n00 512\n11 512"],
)
def test_counts_are_read_above_equations_and_a_dict_of_their_shares(counts):
    below = '11.00 = 0 (mod 2)\n11.11 = 0 (mod 2)\nProbabilities: {"00": 0.5, "11": 0.5}\n'
    assert record("decode", "-", stdin=f"{counts}\n{below}")["s"] == "11"


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("0 0 1 1\n1 1 0 0\n0 0 1\n1 1 1 1\n0 0 0 0\n", "has 3 cells where others have 4"),
        ("0x1: 5\n12: 7\n", "has no prefix, but other cells do; add it"),
    ],
)
def test_a_refusal_advises_no_option_that_decode_lacks(text, ending):
    assert record("decode", "-", status=2, stdin=text)["error"]["message"].endswith(ending)


def test_a_refused_table_is_sent_to_convert_for_its_options(files):
    files({"grid.txt": "1 2 3 4\n5 6 7 8\n9 9 9 9\n2 2 2 2\n"})
    refused = invoke("decode", "-", "--table", "grid.txt", stdin="0000")
    assert "--layout list" in refused.stderr
    assert "pass that to 'simonga convert'" in refused.stderr
