"""A table that a spreadsheet with decimal commas has saved."""

import pytest

from simonga import SimongaError

F = ["101", "010", "001", "110", "001", "110", "101", "010"]


def saved(outputs, cell="{}"):
    """Each row as the shortest spelling of the number that it is with a decimal comma."""
    numbers = (f"{float(f'{x:03b}.{y}'):g}".replace(".", ",") for x, y in enumerate(outputs))
    return "\n".join(cell.format(number) if "," in number else number for number in numbers)


def cause(read, text, **options):
    with pytest.raises(SimongaError) as caught:
        read(text, **options)
    return caught.value.cause


@pytest.mark.parametrize("top", ["", "# expect: 110\nx,f(x)\n"])
@pytest.mark.parametrize(
    "rows", [saved(F), saved(F, '"{}"'), saved([y.replace("001", "000") for y in F])]
)
def test_the_refusal_sends_the_user_back_to_the_original(top, rows, read):
    found = cause(read, top + rows)
    assert "decimal fractions" in found
    assert "--output-bits" not in found


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("00,01\n01,1\n10,01\n11,11", "add the missing zeros"),
        ("0,01\n1,1\n10,10\n11,11", "add the missing zeros"),
        ("0 01\n1 1\n10 01\n11 11", "add the missing zeros"),
        ("0,1\n10,1", "2 rows take 1 bit"),
        ("0,1\n1,\n10,\n11,1", "every row needs one"),
        ("0,1\n1,11\n11,1", "every input needs an output"),
    ],
)
def test_other_refusals_keep_their_advice(text, words, read):
    assert words in cause(read, text)
    assert "fractions" not in cause(read, text)


def test_a_width_that_is_too_small_is_blamed_itself(read):
    assert cause(read, "0,1\n1,11", output_bits=1).endswith("asked for")
