"""Reading a function from a path, an open file or the command line."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import IO, Any

from simonga.errors import SimongaError, about, missing_extra
from simonga.formats.options import ReadOptions
from simonga.formats.readings import read
from simonga.formats.source.comments import Statements
from simonga.formats.source.file import File
from simonga.formats.source.stream import chunks_of
from simonga.table import TruthTable, described

Source = str | os.PathLike[str] | IO[Any]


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
    options = ReadOptions(layout, radix, output_bits, inputs, outputs, n, qubit0)
    with opened(path, options) as file:
        table = _of_size(read(file), n)
        return described(table, file.stated.settle(table.n), table.reading)


def read_formula(text: str, **options: Any) -> TruthTable:
    from simonga.formats.formula.table import formula_table

    stated = Statements()
    table = formula_table(text, ReadOptions(**options), stated)
    return described(table, stated.settle(table.n), table.reading)


def circuit_table(
    circuit: Any,
    *,
    n: int | None = None,
    inputs: str | None = None,
    outputs: str | None = None,
    qubit0: str | None = None,
) -> TruthTable:
    """The function that a Qiskit circuit computes: a whole Simon circuit, or a bare oracle."""
    options = ReadOptions(n=n, inputs=inputs, outputs=outputs, qubit0=qubit0)
    try:
        from qiskit import QuantumCircuit

        from simonga.formats.circuit.table import CircuitReader
    except ImportError:
        raise missing_extra("a circuit", "Qiskit", "circuits") from None
    if not isinstance(circuit, QuantumCircuit):
        cause = f"circuit_table takes a QuantumCircuit, not {type(circuit).__name__}"
        raise SimongaError("usage", cause)
    return _of_size(CircuitReader(circuit, options, is_from_qasm=False).table(), n)


def _of_size(table: TruthTable, n: int | None) -> TruthTable:
    if n not in (None, table.n):
        raise SimongaError("conflict", f"-n says {n}, but the function has n = {table.n}")
    return table


@contextmanager
def opened(path: Source, options: ReadOptions) -> Iterator[File]:
    """Errors inside name the file."""
    source = os.fsdecode(path) if isinstance(path, str | bytes | os.PathLike) else path
    if not isinstance(source, str) and not hasattr(source, "read"):
        cause = (
            f"give a path or an open file, not {type(path).__name__}; "
            "for values, use TruthTable.from_values"
        )
        raise SimongaError("usage", cause)
    name = source if isinstance(source, str) else str(getattr(source, "name", ""))
    try:
        with about(name or None), closing(chunks_of(source)) as chunks:
            yield File(name, chunks, options)
    except OSError as error:
        raise SimongaError.from_os(error, "unreadable", name) from None
