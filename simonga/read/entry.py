"""Reading a function from a path, an open file or the command line."""

from dataclasses import replace
from typing import Any

from simonga.errors import SimongaError, missing_extra
from simonga.keywords import errors_with_keywords, with_keywords
from simonga.read.formats import read
from simonga.read.options import ReadOptions
from simonga.read.source.comments import Statements
from simonga.read.source.file import File, Source, opened
from simonga.table import TruthTable, with_expect_and_reading


def read_table(
    path: Source,
    *,
    layout: str | None = None,
    radix: int | None = None,
    output_bits: int | None = None,
    inputs: str | None = None,
    outputs: str | None = None,
    n: int | None = None,
    qubit0: str | None = None,
) -> TruthTable:
    """Read a table, a formula or a circuit from a path, an open file, or "-" for standard input.

    The options are those of the command line. Any fault is a SimongaError that names the file.
    """
    with errors_with_keywords():
        options = ReadOptions(layout, radix, output_bits, inputs, outputs, n, qubit0)
        return _for_the_library(read_file(path, options))


def read_file(path: Source, options: ReadOptions) -> TruthTable:
    with opened(path, options) as file:
        return file.stated.settle(_of_size(_read_or_try_again(file), options.n))


def read_reference(path: Source, n: int | None, qubit0: str | None) -> TruthTable:
    """Read the function that other tables are held to, and ignore the answer that it states.

    `n` and `qubit0` apply to a formula or a circuit. A table has no use for them.
    """
    with opened(path, ReadOptions(n=n, qubit0=qubit0)) as file:
        table = _read_or_try_again(file)
        return Statements(sizes=file.stated.sizes).settle(table)


def read_formula(text: str, **options: Any) -> TruthTable:
    from simonga.read.program.function import table_of_formula

    stated = Statements()
    return stated.settle(table_of_formula(text, ReadOptions(**options), stated))


def circuit_table(
    circuit: Any,
    *,
    n: int | None = None,
    inputs: str | None = None,
    outputs: str | None = None,
    qubit0: str | None = None,
) -> TruthTable:
    """Return the truth table of a Qiskit circuit: a whole Simon circuit, or a bare oracle."""
    options = ReadOptions(n=n, inputs=inputs, outputs=outputs, qubit0=qubit0)
    try:
        from qiskit import QuantumCircuit

        from simonga.read.circuit.table import CircuitReader
    except ImportError:
        raise missing_extra("a circuit", "Qiskit", "circuits") from None
    if not isinstance(circuit, QuantumCircuit):
        cause = f"circuit_table takes a QuantumCircuit, not {type(circuit).__name__}"
        raise SimongaError("usage", cause)
    with errors_with_keywords():
        table = CircuitReader(circuit, options, is_from_qasm=False).table()
        return _for_the_library(_of_size(table, n))


def _read_or_try_again(file: File) -> TruthTable:
    try:
        return read(file)
    except SimongaError as refusal:
        # These are imported late, as only a refused file needs them.
        from simonga.read.decimal_commas import blame_decimal_commas
        from simonga.read.second_try import second_try, small_text

        text = small_text(file)
        if table := second_try(file, text, read):
            return table
        if file.options.output_bits is None:
            blame_decimal_commas(refusal, text)
        raise


def _for_the_library(table: TruthTable) -> TruthTable:
    if not (reading := table.reading) or not reading.notes:
        return table
    notes = tuple(map(with_keywords, reading.notes))
    return with_expect_and_reading(table, table.expect, replace(reading, notes=notes))


def _of_size(table: TruthTable, n: int | None) -> TruthTable:
    if n not in (None, table.n):
        raise SimongaError("conflict", f"-n says {n}, but the function has n = {table.n}")
    return table
