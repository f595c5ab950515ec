"""The library reads like the command."""

import io
from types import SimpleNamespace

import pytest

from simonga import SimongaError, decode, explain, final_multivector, read_table, solve

from support import paper


@pytest.mark.parametrize("values", [[2, 1, 2, 1], {"00": "10", "01": "01", "10": "10", "11": "01"}])
def test_the_values_of_f_stand_for_a_table(values):
    assert solve(values).s == "10"
    assert list(final_multivector(values).terms()) == paper.FINAL_MASK_10
    assert "The mask is s = 10" in explain(values)._repr_html_()


def test_results_print_as_the_report_words_them():
    table = read_table(io.StringIO("0,2\n1,1\n2,2\n3,1\n3,1\n"))
    warning = "Warning: ignored 1 repeated row; keep one row for each input"
    rows = "  f(00) = 10\n  f(01) = 01\n  f(10) = 10\n  f(11) = 01"
    assert str(table) == f"A table with n = 2, m = 2\n{rows}\n{warning}"
    assert str(solve(table)) == f"Answer: masked, s = 10\n{warning}"
    assert str(read_table(io.StringIO(str([*range(16)])))).endswith("0111\n  ... and 8 more rows")
    assert "f(00), f(01) and f(10) are equal" in str(solve([0, 0, 0, 1]))
    lines = str(decode({"00": 480, "01": 22, "10": 18, "11": 480})).splitlines()
    assert lines[0] == "Answer: s = 11, unconfirmed until f(11) = f(00) is checked"
    assert lines[-1].startswith("Warning: crosstalk")


def test_a_notebook_shows_the_same_text_and_repr_stays():
    table = read_table(io.StringIO("2 1 2 1"))
    for result in (table, solve(table), decode(["00", "11"])):
        shown = []
        vars(type(result))["_repr_pretty_"](result, SimpleNamespace(text=shown.append), False)
        assert shown == [str(result)]
        assert repr(result).startswith(f"{type(result).__name__}(")
    assert repr(solve(table)).endswith("near_period=None, omitted=())")


def test_notes_and_errors_name_the_keyword_argument():
    with pytest.raises(SimongaError, match='layout="rows", layout="columns"'):
        read_table(io.StringIO("1010\n0101\n"))
    with pytest.raises(SimongaError, match=r"\(in Python: n=\.\.\.\)"):
        read_table(io.StringIO("f(x) = x"))
    assert "outputs=..." in read_table(io.StringIO("x,t,f(x)\n0,3,1\n1,2,1")).reading.notes[0]
    assert "n=..." in decode({0: 50, 3: 50}).notes[0]
