"""A function's table, with a warning if the code beside the function could make another f."""

from simonga.bits import needed_width
from simonga.read.formula.look_up import NO_LIST, ListSizes, list_sizes
from simonga.read.formula.script import Script
from simonga.read.formula.table import Formula, formula_table, parse_formula, script_of
from simonga.read.options import ReadOptions
from simonga.read.program.function_doubts import doubts_about
from simonga.read.source.comments import Statements
from simonga.table import TruthTable, with_notes

_OPTIONS_OF_TABLES = ("layout", "radix", "inputs", "outputs")


def table_of_formula(text: str, options: ReadOptions, stated: Statements) -> TruthTable:
    """Read the text of a formula, which may be written in Python, as a truth table.

    Here n says how much of a list is used.
    """
    options.refuse_unused("a formula", *_OPTIONS_OF_TABLES)
    formula = parse_formula(text, script_of(text, options), stated)
    return _table_with_doubts(formula, options, NO_LIST)


def table_of_script(
    text: str, script: Script, options: ReadOptions, stated: Statements
) -> TruthTable:
    """Read the function of a program's parsed script as a truth table.

    In a program, n may count rows or qubits, so a list that f only looks up is used whole.
    """
    options.refuse_unused("a formula", *_OPTIONS_OF_TABLES)
    formula = parse_formula(text, script, stated)
    return _table_with_doubts(formula, options, list_sizes(formula.definitions))


def _table_with_doubts(formula: Formula, options: ReadOptions, listed: ListSizes) -> TruthTable:
    table = formula_table(formula, options, listed)
    if not formula.script:
        return table
    try:
        doubts = doubts_about(formula.script, is_one_bit=needed_width(table.values) == 1)
    except RecursionError:
        doubts = ["the code beside the function nests too deeply to be judged; remove it"]
    return with_notes(table, doubts)
