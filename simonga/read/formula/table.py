"""From the text of a formula to its truth table."""

import re
from itertools import pairwise

import numpy as np

from simonga import progress
from simonga.bits import is_power_of_two, needed_width, unsigned_type
from simonga.errors import SimongaError
from simonga.limits import MAX_FORMULA_BYTES, MAX_OUTPUT_BITS, check_memory, check_size, size_text
from simonga.read.formula.doubts import doubts_about
from simonga.read.formula.evaluate import Evaluator
from simonga.read.formula.look_up import doubts_about_n, list_sizes
from simonga.read.formula.powers import doubts_about_powers
from simonga.read.formula.python import parse_python
from simonga.read.formula.script import Script
from simonga.read.formula.syntax import parse, tuple_width
from simonga.read.options import ReadOptions
from simonga.read.source.claims import means_the_mask
from simonga.read.source.code import has_python_function
from simonga.read.source.comments import Statements
from simonga.table import FORMULA_LAYOUT, Reading, TruthTable, input_bits

# A few x go first, so that a formula past a limit is refused at little cost.
_FIRST_INPUTS = 1 << 8
_INPUTS_AT_ONCE = 1 << 15
_DEFINE_THE_MASK = "; if one is the mask, define it outside f instead, as in s = 0b110"


def script_of(text: str, options: ReadOptions) -> Script | None:
    """The text as a Python script, if it has a def or a lambda."""
    if len(text) > MAX_FORMULA_BYTES:
        raise SimongaError("limit", f"a formula is limited to {size_text(MAX_FORMULA_BYTES)}")
    is_python = has_python_function(re.sub("#.*", "", text))
    return Script(text, options.n is not None) if is_python else None


def formula_table(
    text: str, options: ReadOptions, stated: Statements, program: Script | None = None
) -> TruthTable:
    """`program` is the text's script, if the file is a program and not named as a formula.

    In a formula, n says how much of a list is used. In a program it may count rows or qubits.
    """
    options.refuse_unused("a formula", "layout", "radix", "inputs", "outputs")
    script = program or script_of(text, options)
    try:
        definitions = parse_python(script, stated) if script else parse(text)
    except RecursionError:
        raise SimongaError("limit", "the code nests too deeply") from None
    stated.take_comments(text, "#")
    bits = len(parameters := definitions["f"].parameters or ())
    each = f"each of the parameters {', '.join(parameters)} is one bit"
    has_a_mask = "x" in parameters and any(map(means_the_mask, parameters))
    cure = _DEFINE_THE_MASK if has_a_mask else ""
    n = options.n
    if n is None and "n" in definitions:
        n = Evaluator(definitions, None, None).number("n")
    # In Python, a second parameter is as likely to be the mask as a bit.
    if n is None and bits > 1 and not script:
        n = bits
    if n is None:
        cause = "give the number of input bits, with -n or a line such as n = 3"
        raise SimongaError("usage", f"{cause}; {each}{cure}" if bits > 1 else cause)
    stated_n = n
    rows, written = list_sizes(definitions) if program else (0, 0)
    if is_power_of_two(rows) and not options.n:
        n = input_bits(rows)
    if n < 1 or bits not in (1, n):
        cause = f"{each}, so n must be {bits}" if bits > 1 else "n must be 1 or more"
        raise SimongaError("bad-value", f"{cause}, not {n}{cure}")
    check_size(n)
    evaluator = Evaluator(definitions, n, stated_n)
    # Beside an n that counts the rows, m may count anything.
    has_m = "m" in definitions and (options.n or stated_n != rows)
    m = options.output_bits or (evaluator.number("m") if has_m else None)
    if m is not None and m < 1:
        raise SimongaError("bad-value", "m must be 1 or more")
    check_size(n, m or 1)

    width = m or (written if rows == 1 << n else tuple_width(definitions["f"]))
    parts = []
    edges = sorted({*range(0, 1 << n, _INPUTS_AT_ONCE), min(_FIRST_INPUTS, 1 << n), 1 << n})
    for start, end in pairwise(edges):
        outputs = evaluator.outputs(np.arange(start, end), m or MAX_OUTPUT_BITS)
        if (needed := needed_width(outputs)) > width or not start:
            width = max(width, needed)
            check_size(n, width)
            # Past 64 bits, each output is a Python object.
            each_takes = width // 8 + (41 if width > 64 else 1)
            check_memory(each_takes << n, "the table of this formula")
        parts.append(outputs.astype(unsigned_type(width)))
        progress.advance("Evaluating", end, 1 << n)
    notes = [
        f"took {mask} for a decimal number; write 0b{mask} if it is bits, or {mask:#x} if it is not"
        for mask in sorted(evaluator.decimal_masks)
    ]
    notes += doubts_about_powers(definitions.values())
    if rows and not options.n:
        notes += doubts_about_n(stated_n, rows)
    if has_a_mask:
        notes.append(each + cure)
    values = np.concatenate(parts)
    if script:
        try:
            notes += doubts_about(script, is_one_bit=needed_width(values) == 1)
        except RecursionError:
            notes.append("the code beside the function nests too deeply to be judged; remove it")
    layout = f"{FORMULA_LAYOUT} in which {each}" if bits > 1 else FORMULA_LAYOUT
    return TruthTable(n, width, values, reading=Reading(layout, None, 2, (*notes,)))
