"""Every format of a function, in the order in which they are tried. Each may decline a file.

Each imports its code only when it meets it: for a small table, start-up is most of the time.
"""

import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from simonga.bits import needed_width
from simonga.errors import SimongaError
from simonga.limits import MAX_CIRCUIT_BYTES, MAX_FORMULA_BYTES
from simonga.read.source.code import first_line_of_code
from simonga.read.source.file import File
from simonga.read.source.stream import gathered
from simonga.read.tables.exact.plain_csv import plain_csv
from simonga.read.tables.exact.plain_json import plain_json
from simonga.table import OUTPUTS_ALONE, TruthTable, with_notes

if TYPE_CHECKING:
    from simonga.read.sheet.columns import Sheet


def read(file: File) -> TruthTable:
    """Read a file by the first format that takes it, or else by guessing its layout."""
    if file.options.layout is None and file.name.lower().endswith((".truth", ".truth.gz")):
        file.options = replace(file.options, layout="truth")
    exact = plain_csv, plain_json, array, workbook, formula, circuit, pla, memory_image, program
    for attempt in exact:
        if table := attempt(file):
            return table
    return _any_text(file)


def _any_text(file: File, is_program: bool = False) -> TruthTable:
    from simonga.read.sheet.scan.finder import text_sheet

    table = _guessed(sheet := text_sheet(file), file)
    if not is_program and not any("=" in text or "<-" in text for text in sheet.around.values()):
        return table
    from simonga.read.program.table_doubts import doubts_about_the_code

    return with_notes(table, doubts_about_the_code(sheet, table, is_program))


def _guessed(sheet: "Sheet", file: File) -> TruthTable:
    from simonga.read.tables.guessed import layouts, strings
    from simonga.read.tables.guessed.judge import judge

    guesses = (
        layouts.picked_by_options,
        layouts.listed_by_option,
        strings.truth_strings,
        strings.bitmaps,
        strings.hex_string,
        layouts.outputs_alone,
        layouts.parted_by_a_mark,
        layouts.told_by_names,
        layouts.two_columns,
        layouts.split_by_size,
        layouts.sideways,
        layouts.byte_grid,
    )
    for line, text in sheet.prose():
        file.stated.take_prose(text, line)
    m = file.options.output_bits or file.stated.sizes.get("m")
    return judge(guesses, sheet, replace(file.options, output_bits=m))


def array(file: File) -> TruthTable | None:
    """Read a NumPy .npy file, or return None if the file is of another format.

    Any array but a flat one of integers has its layout guessed.
    """
    if not file.start.startswith(b"\x93NUMPY"):
        return None
    from simonga.read.places import ENTRIES
    from simonga.read.tables.coverage import Field, covered_table
    from simonga.read.tables.exact.npy import read_array

    values, options = read_array(gathered(file.chunks)), file.options
    is_flat = values.ndim == 1 and values.dtype.kind in "iu" and values.min() >= 0
    asks_otherwise = options.radix in (2, 16) or options.layout == "columns"
    if is_flat and not asks_otherwise and not options.picks_columns:
        outputs = Field(values, needed_width(values), 10)
        return covered_table(None, outputs, options.output_bits, OUTPUTS_ALONE, ENTRIES)
    from simonga.read.sheet.arrays import array_sheet

    return _guessed(array_sheet(values), file)


def workbook(file: File) -> TruthTable | None:
    """Read an .xlsx or .ods file as the CSV that a spreadsheet would save, or return None."""
    if not file.start.startswith(b"PK\x03\x04"):
        return None
    from simonga.read.source.workbook import workbook_csv

    text, notes = workbook_csv(gathered(file.chunks), file.stated)
    saved = File(file.name, iter([text]), file.options)
    saved.stated = file.stated
    return with_notes(read(saved), notes)


def formula(file: File) -> TruthTable | None:
    """Read a formula such as `n = 2; f(x) = 2 - x % 2`, or return None if the file is none."""
    is_named = file.name.lower().endswith((".formula", ".formula.gz"))
    defines_f = "=" in file.head and re.search(r"\bf\s*\(\s*[^\W\d][\w, ]*\)\s*=", file.program)
    if not is_named and (file.options.layout or not defines_f):
        return None
    from simonga.read.formula.syntax import is_formula
    from simonga.read.program.function import table_of_formula

    if not is_named and not is_formula(file.program):
        return None
    return table_of_formula(file.text.peek(MAX_FORMULA_BYTES + 1), file.options, file.stated)


def circuit(file: File) -> TruthTable | None:
    """Read a circuit in OpenQASM, or return None if the file is none."""
    declaration = r"(?m)^[ \t]*(?:OPENQASM\s+\d|qreg\s+\w+\s*\[|qubit\s*\[|qubit\s+\w+\s*;)"
    if ";" not in file.head or not re.search(declaration, file.head):
        return None
    from simonga.read.circuit.qasm import qasm_table

    path = Path(file.name)
    folder = path.parent if file.name != "-" and path.is_file() else None
    return qasm_table(file.text.peek(MAX_CIRCUIT_BYTES + 1), folder, file.options, file.stated)


def pla(file: File) -> TruthTable | None:
    """Read a PLA file, which begins with lines such as `.i 2`, or return None for any other."""
    if "." not in file.head or not re.search(
        r"(?m)\A\s*\.[A-Za-z]+\b|^[ \t]*\.i[ \t]+\d", file.head
    ):
        return None
    from simonga.read.tables.exact.pla import pla_table

    file.options.refuse_unused("a PLA", "inputs", "outputs")
    return pla_table(file.text, file.stated, file.options.output_bits)


def memory_image(file: File) -> TruthTable | None:
    """Read Logisim's memory image, which begins `v2.0 raw`, or return None for any other file."""
    if not re.match(r"\s*v2\.0 raw\b", file.head):
        return None
    from simonga.read.tables.exact.logisim import image_table

    return image_table(file.text, file.stated, file.options.output_bits)


def program(file: File) -> TruthTable | None:
    """Read the function or the table in source code, or return None if the file is no program."""
    if re.match(r"\s*\{", file.head) and re.search(r'"cell_type"\s*:', file.head):
        cause = "this is a Jupyter notebook; copy the cell with your table or function into a file"
        raise SimongaError("syntax", cause)
    if (line := first_line_of_code(file.program)) is None:
        return None
    from simonga.read.program.choice import program_table

    return program_table(file, file.text.line + line, lambda: _any_text(file, is_program=True))
