"""Reading a table from any supported form: source/, then scan/, then plan/."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

from simonga.bits import needed_width
from simonga.errors import SimongaError, about
from simonga.formats.options import ReadOptions
from simonga.formats.plan.assemble import field_table, sheet_table, with_notes
from simonga.formats.plan.coverage import Field
from simonga.formats.plan.roles import Plan
from simonga.formats.scan import kinds, logisim
from simonga.formats.scan.dispatch import text_sheet
from simonga.formats.source.comments import Statements
from simonga.formats.source.stream import gathered, open_chunks, peek
from simonga.formats.source.text import Text
from simonga.limits import MAX_CIRCUIT_BYTES, MAX_FORMULA_BYTES
from simonga.table import TruthTable, described

Source = str | os.PathLike[str] | IO[Any]

_NPY_MAGIC = b"\x93NUMPY"
_ZIP_MAGIC = b"PK\x03\x04"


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
    options, stated = (
        ReadOptions(layout, radix, output_bits, inputs, outputs, n, qubit0),
        Statements(),
    )
    with opened(path) as (name, chunks):
        if layout is None and name.lower().removesuffix(".gz").endswith(".truth"):
            options = replace(options, layout="truth")
        table = _read(name, chunks, options, stated)
        if n not in (None, table.n):
            raise SimongaError("conflict", f"-n says {n}, but the function has n = {table.n}")
        return described(table, stated.settle(table.n), table.reading)


def read_formula(text: str, **options: Any) -> TruthTable:
    from simonga.formats.formula.table import formula_table

    stated = Statements()
    table = formula_table(text, ReadOptions(**options), stated)
    return described(table, stated.settle(table.n), table.reading)


@contextmanager
def opened(path: Source) -> Iterator[tuple[str, Iterator[bytes]]]:
    """The name and the bytes of a source. Errors inside name it."""
    source = os.fsdecode(path) if isinstance(path, str | bytes | os.PathLike) else path
    if not isinstance(source, str) and not hasattr(source, "read"):
        cause = (
            f"give a path or an open file, not {type(path).__name__}; for values, use "
            "TruthTable.from_values"
        )
        raise SimongaError("usage", cause)
    name = source if isinstance(source, str) else str(getattr(source, "name", ""))
    try:
        with about(name or None), open_chunks(source) as chunks:
            yield name, chunks
    except OSError as error:
        raise SimongaError.from_os(error, "unreadable", name) from None


def _read(
    name: str, chunks: Iterator[bytes], options: ReadOptions, stated: Statements
) -> TruthTable:
    # Each format is imported when it is met: for a small table, start-up is most of the time.
    magic, chunks = peek(chunks)
    if magic.startswith(_NPY_MAGIC):
        return _array_table(chunks, options)
    notes: list[str] = []
    if magic.startswith(_ZIP_MAGIC):
        from simonga.formats.scan.workbook import workbook_csv

        chunks = workbook_csv(gathered(chunks), notes)

    text = Text(chunks)
    head = kinds.telling_head(text, stated)
    if name.lower().endswith(".formula") or _is_formula(head, options):
        from simonga.formats.formula.table import formula_table

        return formula_table(text.peek(MAX_FORMULA_BYTES + 1), options, stated)
    if kinds.is_circuit(head):
        from simonga.formats.circuit.qasm import load
        from simonga.formats.circuit.table import oracle_table

        folder = Path(name).parent if name != "-" and Path(name).is_file() else None
        return oracle_table(load(text.peek(MAX_CIRCUIT_BYTES + 1), folder, stated), options, True)
    if kinds.is_pla(head):
        from simonga.formats.scan.pla import pla_outputs

        options.refuse_unused("a PLA", "inputs", "outputs")
        return field_table(
            None, pla_outputs(text, stated), Plan([], [], title="PLA terms"), options
        )
    if logisim.SIGNATURE.match(head):
        sheet = logisim.image_sheet(text, stated)
    else:
        sheet = text_sheet(text, head, options, stated)
    options = replace(options, output_bits=options.output_bits or stated.sizes.get("m"))
    return with_notes(sheet_table(sheet, options), notes)


def _array_table(chunks: Iterator[bytes], options: ReadOptions) -> TruthTable:
    from simonga.formats.scan.npy import array_sheet, read_array

    array = read_array(gathered(chunks))
    is_plain = (
        options.radix in (None, 10) and options.layout != "columns" and not options.picks_columns
    )
    if array.ndim == 1 and array.dtype.kind in "iu" and array.min() >= 0 and is_plain:
        return field_table(None, Field(array, needed_width(array), 10), Plan([], []), options)
    return sheet_table(array_sheet(array), options)


def _is_formula(head: str, options: ReadOptions) -> bool:
    if options.layout or not kinds.may_be_formula(head):
        return False
    from simonga.formats.formula.syntax import is_formula

    return is_formula(head)
