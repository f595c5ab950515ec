"""LaTeX around the cells."""

import pytest

from simonga.read.sheet.scan.pattern import WORD

from support import paper
from support.commands import record


def in_the_papers_layout(values, caption):
    """Sideways, with a line for each bit, and one label beside all the lines of a side."""
    n = len(values).bit_length() - 1
    lines = [r"\begin{table}[h]", rf"\begin{{tabular}}{{|c|{'c' * len(values)}|}}"]
    for name, numbers, width in (("X", range(2**n), n), ("f(X)", values, 2)):
        lines.append(r"\hline \hline")
        for bit in range(width):
            label = rf"\multirow{{{width}}}{{*}}{{${name}$}}" if bit == 0 else "\t"
            cells = [format(number, f"0{width}b")[bit] for number in numbers]
            lines.append("&".join([label, *cells]) + r"\\")
    return "\n".join([*lines, rf"\end{{tabular}}\caption{{{caption}}}", r"\end{table}"])


@pytest.mark.parametrize(
    ("values", "caption", "s"),
    [
        (paper.ONE_TO_ONE, "1-to-1 function", None),
        (paper.MASK_010, "Function with mask $s=(010)$", "010"),
        (paper.MASK_10, "Function with mask $s=(10)$", "10"),
    ],
)
def test_the_papers_tables(values, caption, s, read):
    text = in_the_papers_layout(values, caption)
    assert read(text).values.tolist() == values
    assert record("run", "-", "--strict", stdin=text)["s"] == s


def test_a_run_of_digits_is_one_word_with_what_touches_it():
    line = "f(3'b101) = -12.5e+3, 7N/A;0x1F 12 '34'"
    assert WORD.findall(line) == ["f", "3'b101", "-12.5e+3", "7N/A", "0x1F", "12", "34"]
