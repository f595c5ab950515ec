import pytest

from support.commands import invoke, record

COUNTS = {"000": 251, "001": 262, "110": 240, "111": 271}


def printed(row, counts=COUNTS, total=1024):
    return "\n".join(row.format(y, count, count / total) for y, count in counts.items())


@pytest.mark.parametrize(
    "text",
    [
        printed("{}: {} ({:.1%})"),
        printed("{}: {} ({:.0%})"),
        printed("|{}>  {}  {:.3f}"),
        printed("{0},{2:.2%},{1}"),
        printed("{0} | {1} | {2:.4f} | {2:.1%}"),
        printed("State {}: {} ({})"),
    ],
)
def test_shares_beside_counts_are_dropped(text):
    found = record("decode", "-", "--strict", stdin=text)
    assert (found["s"], found["n"], found["shots"]) == ("110", 3, 1024)


@pytest.mark.parametrize(
    "text",
    [
        printed("{}: {} ({:.1%})", total=1100),
        printed("{}: {} ({:.1%})").replace("24.5", "24.6"),
        printed("{} {} 0"),
    ],
)
def test_a_column_that_is_not_the_shares_stays(text):
    assert "'251' is not bits" in invoke("decode", "-", stdin=text).stderr


def test_the_thousands_of_a_count_are_not_taken_for_a_register():
    text = "000: 1,251 (25%)\n001: 1,249 (25%)\n110: 1,260 (25%)\n111: 1,240 (25%)"
    assert invoke("decode", "-", stdin=text).exit_code == 2
