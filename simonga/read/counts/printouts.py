"""Counts as tools print them, through the same stages as a table."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from simonga import names
from simonga.errors import SimongaError, printable, quote
from simonga.histogram import Histogram
from simonga.read.counts.advice import errors_without_table_options
from simonga.read.counts.cut import doubt_about_a_cut
from simonga.read.counts.keys import WantedBits
from simonga.read.counts.numbered import without_numbering
from simonga.read.counts.objects import CALLS_FOR_COUNTS
from simonga.read.counts.shares import unfitting_shares, without_marked_shares, without_shares
from simonga.read.counts.tally import from_columns
from simonga.read.counts.thousands import sheet_without_thousands
from simonga.read.options import ReadOptions
from simonga.read.sheet.cells import is_number
from simonga.read.sheet.columns import Column, Sheet, in_reading_order, is_separator
from simonga.read.sheet.digits import Digits
from simonga.read.sheet.numerals import tidy
from simonga.read.sheet.scan.finder import text_sheet
from simonga.read.sheet.strays import account_for_lines
from simonga.read.source.file import File, Source, opened

_WHOLE_RESULT = re.compile(
    r"(?:Result|ResultDict|Job|Task|DataBin|BitArray)\b|backend_name|braketSchemaHeader|num_bits"
)
# This matches bit strings after any key, unless the key is an outcome, as in 011=10.
_KEY_AND_STRINGS = re.compile(r"(?m)^(?![01]{2,}=|0[bx])[^=\n]+=([01]+(?:, [01]+)*),? *$")
# Without a colon before it, the count 1,251 is cut into two columns, and its 251 may have
# nearly the same share.
_THOUSANDS = re.compile(r"(?m)^[^,\n]*[ \t:]\d{1,3},\d{3}[ \t|(]")
# pandas prints no title over its index.
_PRINTED_COLUMN = re.compile(r"[ \t]+([^\W\d]\S*)\n0[ \t]")
_EQUATION = re.compile(r"(?m)^[ \t]*[01]+ ?[.*\u00b7\u22c5] ?[01]+ ?= ?[01]\b(?!\.)")
# A small layout of qubits, or a solution, may be a dict too. Neither fits this pattern.
_DICT_OF_COUNTS = r"""(?x) \{ [^{}]{0,300}?
    (?: \d ["')\ ]* :\s* (?:np\.\w+\()? (?:\d\d|0\.\d+\)?,)      # It has 10 or more, or chances,
      | (?:\d["')]|\b0[01]+) [)\ ]* :\s* (?:[\w.]+\()? \d+\)?, ) # or several keys that are bits.
"""
_CIRQ_QUBIT = re.compile(r"q\(\d+(?:, \d+)?\)")


def read_counts(path: Source, wanted: WantedBits) -> Histogram:
    with errors_without_table_options(), opened(path, ReadOptions()) as file:
        _refuse_strings_of_qubits(head := file.head)
        equation = _error_for_equations(head)
        if equation:
            file.text.rewrite(len(head), lambda text: _EQUATION.sub(r"# \g<0>", text))
        if equation and re.search(_DICT_OF_COUNTS, head):
            # The file's head still holds the equations, which keep a dict from standing out. The
            # head of a copy does not. Where the dict was better left unseen, the file is read next.
            with suppress(SimongaError):
                return _counts_in(file.copy(), head, wanted, equation)
        try:
            return _counts_in(file, head, wanted, equation)
        except SimongaError as fault:
            if not _WHOLE_RESULT.search(head):
                raise (equation or fault) from None
            cause = f"this is a whole job or result, not its counts; {CALLS_FOR_COUNTS}"
            raise SimongaError("unreadable", cause) from fault


def _counts_in(
    file: File, head: str, wanted: WantedBits, equation: SimongaError | None
) -> Histogram:
    if not (sheet := sheet_without_thousands(file)):
        file = without_numbering(file)
        sheet = text_sheet(file)
    # One line beside the equations is more likely their solutions than the shots.
    if equation and len(sheet.frame.rows) == 1:
        raise equation
    if (title := _PRINTED_COLUMN.match(head)) and len(sheet.columns) == 2:
        index, values = sheet.columns
        sheet.columns = [index.headed(""), values.headed(title[1])]
    histogram = _histogram_beside_shares(sheet, wanted, head)
    if not histogram.has_weights:
        return histogram
    return replace(histogram, cut=doubt_about_a_cut(histogram, sheet, file.stated.prose, head))


def _histogram_beside_shares(sheet: Sheet, wanted: WantedBits, head: str) -> Histogram:
    """Read the sheet as it is, or else without its shares, which must fit its counts."""
    try:
        return _histogram(sheet, wanted)
    except SimongaError:
        if _THOUSANDS.search(head):
            raise
        if columns := without_shares(sheet.columns):
            if histogram := _histogram_or_none(replace(sheet, columns=columns), wanted):
                return histogram
        elif len(columns := without_marked_shares(sheet)) > 1:
            histogram = _histogram_or_none(replace(sheet, columns=columns), wanted)
            if histogram and histogram.has_weights and histogram.is_counted:
                raise unfitting_shares(columns[0].size) from None
        raise


def _histogram_or_none(sheet: Sheet, wanted: WantedBits) -> Histogram | None:
    try:
        return _histogram(sheet, wanted)
    except SimongaError:
        return None


def _refuse_strings_of_qubits(head: str) -> None:
    """Refuse text that looks like Cirq's print(result), which has a bit string for each qubit.

    Nothing in such text tells it from a list of shots, or says which keys are x.
    """
    lines = list(_KEY_AND_STRINGS.finditer(head))
    lengths = [len(string) for line in lines for string in line[1].split(", ")]
    is_all = len(lines) == len(head.strip().splitlines())
    if lines and (is_all or len(set(lengths)) < len(lengths)):
        cause = (
            "this looks like Cirq's print(result), with a string for each qubit, not each shot; "
            "give result.histogram(key=...) and -n, "
            "or result.multi_measurement_histogram(keys=[...]) if each qubit has a key"
        )
        raise SimongaError("ambiguous", cause, head.count("\n", 0, lines[0].start()) + 1)


def _error_for_equations(head: str) -> SimongaError | None:
    """Return an error about the first equation s.y = 0 in the text, or None if there is none.

    A file that holds only equations is refused with it, as either side could be y.
    """
    if "=" in head and (found := _EQUATION.search(head)):
        cause = (
            f"{quote(found[0].strip())} is an equation s.y = 0, and no measured outcome; "
            "give the counts, or each y alone on a line"
        )
        return SimongaError("ambiguous", cause, head.count("\n", 0, found.start()) + 1)
    return None


def _histogram(sheet: Sheet, wanted: WantedBits) -> Histogram:
    notes = sheet.notes + account_for_lines(sheet)
    if line := sheet.frame.suspect():
        raise line.fault()
    columns = [column for column in sheet.columns if not is_separator(column)]
    notes += _left_out_shots(sheet, columns)
    if any(column.name and not column.name.strip("01 ") for column in columns):
        raise SimongaError("ambiguous", "the file holds several histograms; keep one")
    if has_index := _has_index(columns):
        columns = columns[1:]
    if has_index and len(columns) == 1:
        # A data frame holds numbers, in which 10 is ten.
        columns = [replace(columns[0], typed=True)]
    if _is_headed_as_a_table(columns):
        notes.append(
            "the header names inputs and outputs, so this may be a truth table; solve one with "
            "'simonga run', or head the columns outcome and count"
        )
    if counted_in := [column for column in columns if names.is_count(column.name)]:
        others = [c for c in columns if c not in counted_in and any(map(is_number, c.head))]
        columns = others + counted_in[:1]
    is_parted = len(sheet.columns) > 2 and is_separator(sheet.columns[-2])
    if len(columns) > 1 and (is_parted or _is_weights(columns)):
        is_named = columns[0].name or names.is_count(columns[-1].name) or columns[-1].typed
        if not is_named and columns[0].size > 2 and _numbers_rows(columns[0]):
            notes.append(
                "took the first column for outcomes, though it may number the shots; "
                "head the columns outcome and count, or leave the first out"
            )
        return from_columns(columns[:-1], columns[-1], wanted, notes)
    if columns[0].size == 1:
        return from_columns([in_reading_order(columns)], None, wanted, notes)
    if len(columns) == 2 and _may_be_counts(*columns):
        notes.append(
            "took the last column for a bit of the outcome, though it may hold counts; "
            "head the columns outcome and count, or join them into one string"
        )
    return from_columns(_in_qubit_order(columns, has_index, notes), None, wanted, notes)


def _is_headed_as_a_table(columns: Sequence[Column]) -> bool:
    """Tell whether the columns look like a truth table's, and not like counts.

    They do if they have names such as x,f(x), no column of counts, and no x twice.
    """
    inputs = [column for column in columns if names.is_input(column.name)]
    has_counts = any(names.is_count(column.name) for column in columns)
    has_outputs = any(names.is_output(column.name) for column in columns)
    return bool(inputs) and has_outputs and not has_counts and _never_repeat(inputs)


def _left_out_shots(sheet: Sheet, columns: Sequence[Column]) -> list[str]:
    """Warn if only one shot was read, and a line that was left out looks like another.

    Shots that each have a label of their own fit no pattern, so one alone is taken for a row.
    """
    shot = columns[0].head[0]
    if len(columns) > 1 or columns[0].size > 1 or shot.strip("01"):
        return []
    strays = sheet.frame.above + sheet.frame.below
    others = [s for s in strays if re.search(rf"\b[01]{{{len(shot)}}}\W*$", s.text)]
    cure = "write each shot alone on its line"
    return [f"left out line {s.line}, {quote(s.text)}; {cure}" for s in others[:1]]


def _has_index(columns: Sequence[Column]) -> bool:
    """Tell whether the first column only numbers the rows, as a data frame's index does.

    Beside a lone column of counts, the index is the outcome instead.
    """
    first = columns[0]
    if len(columns) < 2 or not first.is_named_as_index:
        return False
    if len(columns) > 2:
        # Whatever a line above calls it, a column of bits is part of the outcome.
        return len(set(first.head)) == len(first.head) and not re.match("0.", first.head[0])
    return _numbers_rows(first) and not names.is_count(columns[1].name)


def _numbers_rows(column: Column) -> bool:
    cells = tidy(column, "outcome", is_hex=True).head
    return cells == list(map(str, range(len(cells))))


def _in_qubit_order(columns: list[Column], has_index: bool, notes: list[str]) -> list[Column]:
    """Sort columns of single bits by the qubits in their names, and add any doubt to `notes`.

    Cirq's data frames have a column for each key, in no order at all.
    """
    titles = [column.name for column in columns]
    if len(columns) == 1 or not all(titles):
        return columns
    ascending = sorted(columns, key=lambda column: names.numbers_in(column.name))
    if all(map(_CIRQ_QUBIT.fullmatch, titles)):
        return ascending
    is_one_register = len(set(map(names.stem, titles))) == 1
    if is_shuffled := is_one_register and columns not in (ascending, ascending[::-1]):
        columns = ascending
    # From OpenQASM, Cirq makes the keys c_0, c_1 and so on, of which Qiskit has c_0 rightmost.
    if is_shuffled or has_index or titles[0].endswith("_0"):
        order = " ".join(printable(column.name) for column in columns)
        notes.append(
            f"took the bits of an outcome in the order {order}; "
            "a data frame may not keep theirs, so join them into one string"
        )
    return columns


def _is_weights(columns: Sequence[Column]) -> bool:
    """Tell whether the last column counts the shots, rather than being one more register."""
    *registers, last = columns
    is_mapping = last.typed and len(columns) == 2 and not _is_bit_array(columns)
    if names.is_count(last.name) or is_mapping:
        return True
    length = len(last.head[0])
    runs = [part for part in last.parts if isinstance(part, Digits)]
    if any(cell.strip("01") or len(cell) != length for cell in last.loose_cells) or any(
        run.others or (run.lengths != length).any() for run in runs
    ):
        return not last.head[0].startswith("0x") and (last.size > 1 or len(columns) == 2)
    # Counts of 1 or 10 are bits too, but stand beside outcomes that never repeat.
    if last.size == 1 or any(cell.startswith("0") for cell in last.head):
        return False
    return _never_repeat(registers)


def _may_be_counts(first: Column, last: Column) -> bool:
    """Tell whether a last column of 0 and 1 could be counts, and not a register of one bit.

    It could if the outcomes in the first column have two bits or more, and never repeat.
    """
    if len(last.head[0]) > 1 or len(first.head[0]) == 1 or first.size >> len(first.head[0]) > 1:
        return False
    return _never_repeat([first])


def _never_repeat(registers: Sequence[Column]) -> bool:
    outcomes = zip(*(column.cells() for column in registers), strict=True)
    return len(set(outcomes)) == registers[0].size


def _is_bit_array(columns: Sequence[Column]) -> bool:
    return (
        all(column.typed and {*column.head} <= {"0", "1"} for column in columns)
        and columns[0].size > 2
    )
