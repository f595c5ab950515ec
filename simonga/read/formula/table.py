"""From the text of a formula to its truth table."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from simonga import progress
from simonga.bits import Integers, is_power_of_two, needed_width, unsigned_type
from simonga.errors import SimongaError
from simonga.limits import MAX_FORMULA_BYTES, MAX_OUTPUT_BITS, check_memory, check_size, size_text
from simonga.read.formula.evaluate import Evaluator
from simonga.read.formula.look_up import ListSizes, doubts_about_n
from simonga.read.formula.powers import doubts_about_powers
from simonga.read.formula.python import parse_python
from simonga.read.formula.script import Script
from simonga.read.formula.syntax import Definition, parse, tuple_width
from simonga.read.options import ReadOptions
from simonga.read.source.claims import means_the_mask
from simonga.read.source.code import has_python_function
from simonga.read.source.comments import Statements
from simonga.table import FORMULA_LAYOUT, Reading, TruthTable, input_bits

# A few x go first, so that a formula past a limit is refused at little cost.
_FIRST_INPUTS = 1 << 8
_INPUTS_AT_ONCE = 1 << 15
_DEFINE_THE_MASK = "; if one is the mask, define it outside f instead, as in s = 0b110"


@dataclass(frozen=True)
class Formula:
    """A parsed formula: the `definitions` of f and of all that it uses.

    If they were written in Python, `script` is the script that they came from.
    """

    definitions: dict[str, Definition]
    script: Script | None

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.definitions["f"].parameters or ()

    @property
    def takes_bits(self) -> bool:
        """Tell whether f takes x bit by bit, as f(a, b) does."""
        return len(self.parameters) > 1

    @property
    def may_take_the_mask(self) -> bool:
        """Tell whether f is written as f(x, s), which is seldom meant as two bits."""
        return "x" in self.parameters and any(map(means_the_mask, self.parameters))


def script_of(text: str, options: ReadOptions) -> Script | None:
    """Parse the text as a Python script, or return None if it has no def and no lambda."""
    if len(text) > MAX_FORMULA_BYTES:
        raise SimongaError("limit", f"a formula is limited to {size_text(MAX_FORMULA_BYTES)}")
    is_python = has_python_function(re.sub("#.*", "", text))
    return Script(text, options.n is not None) if is_python else None


def parse_formula(text: str, script: Script | None, stated: Statements) -> Formula:
    """Parse the text of a formula, and record in `stated` what its comments say.

    `script` is what `script_of` made of the text.
    """
    try:
        definitions = parse_python(script, stated) if script else parse(text)
    except RecursionError:
        raise SimongaError("limit", "the code nests too deeply") from None
    stated.take_comments(text, "#")
    return Formula(definitions, script)


def formula_table(formula: Formula, options: ReadOptions, listed: ListSizes) -> TruthTable:
    """Evaluate f for every x, and return its truth table with any warnings.

    If f only looks x up in a list, then that list's sizes, which are `listed`, are the table's.
    """
    stated_n = options.n or _stated_n(formula)
    n = input_bits(listed.rows) if is_power_of_two(listed.rows) and not options.n else stated_n
    _check_n(n, formula)
    evaluator = Evaluator(formula.definitions, n=n, stated_n=stated_n)

    m = options.output_bits
    # Beside an n that counts the rows, m may count anything.
    if m is None and "m" in formula.definitions and (options.n or stated_n != listed.rows):
        m = evaluator.number("m")
        if m < 1:
            raise SimongaError("bad-value", "m must be 1 or more")
    check_size(n, m or 1)
    written = listed.width if listed.rows == 1 << n else tuple_width(formula.definitions["f"])
    values, width = _evaluated(evaluator, n, m or written, m or MAX_OUTPUT_BITS)

    notes = _doubts_about_the_spelling(formula, evaluator)
    if listed.rows and not options.n:
        notes += doubts_about_n(stated_n, listed.rows)
    if formula.may_take_the_mask:
        notes.append(_each_is_a_bit(formula) + _DEFINE_THE_MASK)
    return TruthTable(n, width, values, reading=Reading(_layout(formula), None, 2, tuple(notes)))


def _stated_n(formula: Formula) -> int:
    if "n" in formula.definitions:
        return Evaluator(formula.definitions).number("n")
    # In Python, a second parameter is as likely to be the mask as a bit.
    if formula.takes_bits and not formula.script:
        return len(formula.parameters)
    cause = "give the number of input bits, with -n or a line such as n = 3"
    if formula.takes_bits:
        cause += f"; {_each_is_a_bit(formula)}{_cure_for_a_mask(formula)}"
    raise SimongaError("usage", cause)


def _check_n(n: int, formula: Formula) -> None:
    bits = len(formula.parameters)
    if formula.takes_bits and n != bits:
        cause = f"{_each_is_a_bit(formula)}, so n must be {bits}, not {n}"
        raise SimongaError("bad-value", cause + _cure_for_a_mask(formula))
    if n < 1:
        raise SimongaError("bad-value", f"n must be 1 or more, not {n}")
    check_size(n)


def _evaluated(evaluator: Evaluator, n: int, width: int, most_bits: int) -> tuple[Integers, int]:
    """Evaluate f for all 2^n inputs, and return the outputs and their width in bits.

    The width grows from the given one as far as the outputs need.
    """
    parts = []
    edges = sorted({*range(0, 1 << n, _INPUTS_AT_ONCE), min(_FIRST_INPUTS, 1 << n), 1 << n})
    for start, end in pairwise(edges):
        outputs = evaluator.outputs(np.arange(start, end), most_bits)
        if (needed := needed_width(outputs)) > width or not start:
            width = max(width, needed)
            check_size(n, width)
            # Past 64 bits, each output is a Python object.
            each_takes = width // 8 + (41 if width > 64 else 1)
            check_memory(each_takes << n, "the table of this formula")
        parts.append(outputs.astype(unsigned_type(width)))
        progress.advance("Evaluating", end, 1 << n)
    return np.concatenate(parts), width


def _doubts_about_the_spelling(formula: Formula, evaluator: Evaluator) -> list[str]:
    """Warn of a mask that lacks its 0b, and of a power that is written with ^.

    The first is read as a decimal number, and the second as XOR.
    """
    notes = [
        f"took {mask} for a decimal number; write 0b{mask} if it is bits, or {mask:#x} if it is not"
        for mask in sorted(evaluator.decimal_masks)
    ]
    return notes + doubts_about_powers(formula.definitions.values())


def _layout(formula: Formula) -> str:
    if formula.takes_bits:
        return f"{FORMULA_LAYOUT} in which {_each_is_a_bit(formula)}"
    return FORMULA_LAYOUT


def _each_is_a_bit(formula: Formula) -> str:
    return f"each of the parameters {', '.join(formula.parameters)} is one bit"


def _cure_for_a_mask(formula: Formula) -> str:
    return _DEFINE_THE_MASK if formula.may_take_the_mask else ""
