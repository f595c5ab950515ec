"""Counts such as 1,251. All counts here have s = 110."""

import pytest

from support.commands import record

OUTCOMES = ["000", "001", "110", "111"]


def printed(row, counts):
    return "\n".join(
        row.format(y, c, c / sum(counts)) for y, c in zip(OUTCOMES, counts, strict=True)
    )


@pytest.mark.parametrize("counts", [[1251, 1249, 1260, 940], [1000] * 4, [1_200_300] * 4])
@pytest.mark.parametrize(
    "row", ["{}: {:,}", "  {} : {:>9,}", "|{}>: {:,} ({:.1%})", "State {}: {:,}  {:.3f}"]
)
def test_a_number_with_thousands_is_the_count(row, counts):
    text = f"# My run\nRun 1: took 0.5 s\n\n{printed(row, counts)}"
    found = record("decode", "-", "--strict", stdin=text)
    assert (found["s"], found["n"], found["shots"]) == ("110", 3, sum(counts))


def test_shares_beside_thousands_must_fit():
    text = printed("{}: {:,} (12.5%)", [1000] * 4)
    assert "do not fit" in record("decode", "-", stdin=text, status=2)["error"]["message"]


@pytest.mark.parametrize(
    "text",
    [
        "{'000': 30,'001': 20,\n'110': 25,'111': 25}",
        "{000: 30,110: 20,\n111: 25,001: 25}",
        "{\n0b000: 30,\n0b001: 20,\n0b110: 25,\n0b111: 25}",
    ],
)
def test_a_comma_between_entries_is_no_thousands(text):
    found = record("decode", "-", stdin=text)
    assert (found["s"], found["shots"]) == ("110", 100)


def test_one_row_that_is_no_whole_number_leaves_all_as_they_were():
    found = record("decode", "-", stdin="00: 1,251\n11: 0,249", status=1)
    assert "rightmost register" in found["notes"][0]


@pytest.mark.parametrize(
    "body",
    [
        "count,outcome\n251,000\n249,001\n260,110\n240,111",
        "000: 0.251\n001: 0.249\n110: 0.26\n111: 0.24",
        "0 0 0\n0 0 1\n1 1 0\n1 1 1\n" * 250,
    ],
)
def test_a_title_with_thousands_changes_nothing(body):
    found = record("decode", "-", stdin=f"Run 1: 1,000 shots\n\n{body}")
    assert (found["s"], found["n"]) == ("110", 3)


def test_shots_after_a_label_are_no_count():
    assert record("decode", "-", stdin="Measured for s = 110: 110,001,000,111")["s"] == "110"


def test_a_share_within_a_remark_leaves_the_count():
    found = record("decode", "-", stdin=printed("{}: {:,} shots ({:.1%})", [1251, 1249, 1260, 940]))
    assert (found["s"], found["shots"]) == ("110", 4700)
