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
        printed("{}: {} ({:.0%})", total=2048),
        printed("{0},{2:.3f},{1}", total=2048),
        printed("{}: {} ({:.1%})").replace("24.5", "24.6"),
    ],
)
def test_shares_that_do_not_fit_are_named_as_the_cause(text):
    error = record("decode", "-", stdin=text, status=2)["error"]
    assert "do not fit the counts, as if outcomes were left out" in error["message"]


def test_a_column_that_is_no_shares_stays():
    assert "'251' is not bits" in invoke("decode", "-", stdin=printed("{} {} 0")).stderr


def test_too_many_outcomes_beside_shares_meet_a_limit_with_a_cure():
    counts = {f"{y:014b}": 25 for y in range(0, 1 << 14, 2)}
    text = printed("{}: {} ({:.2%})", counts, 25 << 13)
    assert "limited to 4,096 outcomes" in invoke("decode", "-", stdin=text).stderr
    assert record("decode", "-", stdin=printed("{}: {}", counts))["s"] == "1".zfill(14)


def test_the_thousands_of_a_count_without_a_colon_are_not_taken_for_a_register():
    text = "000 1,251 (25%)\n001 1,249 (25%)\n110 1,260 (25%)\n111 1,240 (25%)"
    assert invoke("decode", "-", stdin=text).exit_code == 2
