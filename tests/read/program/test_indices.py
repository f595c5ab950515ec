"""A print at an index that the loop computes makes another table."""

import pytest

VALUES = [3, 6, 0, 5, 7, 1, 4, 2]
DICT = f"P = {dict(enumerate(VALUES))}\n"
REP = "rep = min(x, x ^ 6)"


def script(top, step, printed):
    return f"{top}for x in range(8):\n    {step}\n\n    print({printed})\n"


@pytest.mark.parametrize(
    ("step", "printed"),
    [
        (REP, "x, P.get(rep)"),
        (REP, "x, P[rep]"),
        (REP, 'f"{x:03b} -> {P[rep]:03b}"'),
        (REP, "x, bin(P[int(rep)]), P[0]"),
        (REP, 'f"{P[x]:03b}{P[rep]:03b}"'),
        (REP, "x, P[x] == 0, P[rep]"),
        ("rep = x ^ 6", "x, P[rep]"),
        ("rep: int = x ^ 6", "x, P[rep]"),
        ("x ^= 6", "P[x]"),
        ("a, rep = x, max(x, 3)", "a, P[rep]"),
        ("rep = x\n    if x > 3: rep = x ^ 6", "x, P[rep]"),
    ],
)
def test_a_computed_index_is_warned_of(step, printed, read):
    table = read(script(DICT, step, printed))
    assert table.values.tolist() == VALUES
    assert "and not what the code at line" in table.reading.notes[-1]


@pytest.mark.parametrize(
    ("step", "printed"),
    [
        (REP, "x, P[x] == P[rep]"),
        (REP, "x, P[x], P[rep]"),
        (REP, 'f"{x}: {P.get(x)}, and {rep}: {P.get(rep)}"'),
        (REP, "rep, P[x]"),
        ("one, other = x, x ^ 6", "one, P[one], other, P[other]"),
        ("rep = x", "x, P[rep]"),
        ("rep, b = x, x ^ 6", "b, P[rep]"),
        ('rep = x; label = "rep = x ^ 6"  # rep = x ^ 6', "x, P[rep]"),
    ],
)
def test_comparisons_and_the_plain_value_stay_silent(step, printed, read):
    assert read(script(DICT, step, printed)).reading.notes == ()


def test_a_name_that_is_set_outside_any_loop_stays_silent(read):
    assert read(f"{DICT}s = 3 ^ 5\nprint(P[s])\n").reading.notes == ()


def test_a_function_is_judged_as_a_dict_is(read):
    top = "n = 3\ndef oracle(x):\n    return x ^ 1\n"
    assert "what line 7 computes" in read(script(top, REP, "x, oracle(rep)")).reading.notes[0]
    assert read(script(top, REP, "oracle(x), oracle(rep)")).reading.notes == ()
