"""One cell: what it looks like, and its digits without the decoration."""

import re
from contextlib import suppress

from simonga.errors import quote
from simonga.read.source.comments import NO_STORED_VALUE, SHEET_ERROR
from simonga.read.spellings import BITS, ONE_BIT, OPEN_BITS, TRUTH, TRUTH_WORD, WHOLE_NUMBER

# This is the cell that parts the inputs from the outputs.
BAR = "|"
NO_ROWS = "found no rows of values, such as 010,11"
TRUNCATED = "the printout leaves values out (...); print the whole table, or save it as CSV"

_NUMBER = re.compile(rf"[-+(\[]?\.?\d|(?:{TRUTH_WORD})$")
_VALUE = re.compile(
    rf"""
      (?:0x)? [\da-f]+ | {TRUTH}
    | \d [\da-fx]*+ (?:_[\da-f]++)+            # Digits may be grouped, as in 0x1f_ff.
    | [01x_\ -]+                               # So may bits, of which some may be open.
    | [-+]? (?:\d*[.,])? \d+ (?:e[-+]?\d+)?    # This is a real number, such as 3.0 or 1e2.
    | [(\[] [01,\ ]+ [)\]]                     # A tuple of bits is one value.
    | \d+\.                                    # NumPy prints 3.0 so.
    | \d+ ' [bdh]? [\da-fx?_-]+                # Verilog writes the width first, as in 3'd5.
    """,
    re.VERBOSE,
)
# Verilog and Yosys write a number's width before it.
_SIZED = re.compile(r"(\d{1,4})'([bdh]?)([\da-fx?_-]{1,5000})", re.ASCII)
_ELLIPSIS = re.compile(r"\.{2,}|[\u00b7\u2026\u22ee\u22ef]+|\\[vclh]?dots")
_PATTERN = re.compile(OPEN_BITS)
_BITS = re.compile(BITS)
_ONE_BIT = re.compile(ONE_BIT)
_ZERO = re.compile(r"\+?(?:0[xb])?0*\.?0*(?:e\+?0+)?|f|false")
_GROUPED = re.compile(r"(?:0b)?[01x-]+(?:[ _][01x-]+)+|0x[\da-f]+(?:_[\da-f]+)+|[(\[][01, ]+[)\]]")
_REAL = re.compile(r"\+?(\d*)(?:[.,](\d*))?(?:e([-+]?\d{1,4}))?", re.ASCII)
_DIGITS = re.compile(f"{WHOLE_NUMBER}|{OPEN_BITS}")
_TRUTH = {"true": "1", "false": "0"}
_BLANKS = {"", "na", "n/a", "nan", "<na>", "null", "none"}
_OPEN = {"?", "*", "~"}
EXACT_FLOATS = 1 << 53


def plain(cell: str) -> str:
    """Put a cell in lower case, and strip the quotes and marks around it.

    Those are Markdown's marks, and the ones that keep a spreadsheet from dropping zeros.
    """
    return cell.removeprefix("=").strip(" \"'`*$").lower() or cell.strip(" \"'")


def is_number(cell: str) -> bool:
    """Tell whether the cell begins as a number or is a truth value, so that it names no column."""
    return cell.isdecimal() or bool(_NUMBER.match(plain(cell)))


def is_value(cell: str) -> bool:
    """Tell whether the cell could be a number in any spelling, as even x and "bad" could."""
    return cell.isdecimal() or bool(_VALUE.fullmatch(plain(cell)))


def is_datum(cell: str) -> bool:
    """Tell whether the cell is a value that could not also be a word, as x and "bad" could."""
    return cell.isdecimal() or cell in ("T", "F") or (is_number(cell) and is_value(cell))


def is_blank(cell: str) -> bool:
    """Tell whether the cell is empty, says that it is, or leaves its value open."""
    return plain(cell) in _BLANKS | _OPEN or bool(SHEET_ERROR.fullmatch(cell))


def left_open(cell: str, role: str = "output") -> str:
    return f"the {role} {quote(cell)} is left open (don't care); give it a value"


def is_ellipsis(cell: str) -> bool:
    return bool(_ELLIPSIS.fullmatch(cell))


def is_pattern(cell: str) -> bool:
    """Tell whether a `plain` cell is made of 0, 1 and the wildcards x and -."""
    return bool(_PATTERN.fullmatch(cell))


def is_bits(cell: str) -> bool:
    """Tell whether a `plain` cell is a truth value, or is 0, 1 and the wildcards x and -."""
    return bool(_BITS.fullmatch(cell))


def is_one_bit(cell: str) -> bool:
    return bool(_ONE_BIT.fullmatch(plain(cell)))


def is_zero(cell: str) -> bool:
    """Tell whether the cell is zero or false in any spelling, or is empty.

    >>> [is_zero(cell) for cell in ("000", "0x0", "0.0e+00", "FALSE", "010")]
    [True, True, True, True, False]
    """
    return bool(_ZERO.fullmatch(plain(cell)))


def digits_of(cell: str, role: str, is_typed: bool = False) -> str:
    """Return the digits in a cell, with any prefix, wildcards or T kept, or raise a ValueError.

    The error says why the cell is no number, and calls it by its `role`. A mark for an open value,
    such as ?, becomes the wildcard "-", but is refused in an "output" or an "outcome". `is_typed`
    says that the cell was a number in code, where a dash is a sign.

    >>> [digits_of(cell, "output") for cell in ("TRUE", "3.0", '="010"', "0b10_01", "1.20e+02")]
    ['1', '3', '010', '0b1001', '120']
    """
    text = plain(cell)
    _refuse_if_missing(cell, text, role)
    if text in _OPEN:
        if role in ("output", "outcome"):
            raise ValueError(left_open(cell, role))
        return "-"
    if text in _TRUTH:
        return _TRUTH[text]
    # Where cells are numbers, as in JSON, a dash is a sign and no wildcard.
    is_negative = is_typed and re.match("-[01]", text)
    if text == "t" or (_DIGITS.fullmatch(text) and not is_negative):
        return text
    if (sized := _SIZED.fullmatch(text)) and (bits := _sized_bits(*sized.groups())):
        return bits
    if _GROUPED.fullmatch(text) and (joined := re.sub(r"[][(), _]", "", text)):
        return joined
    real = _REAL.fullmatch(text.removeprefix("-"))
    if not real or not (real[1] or real[2]):
        raise ValueError(f"the {role} {quote(cell)} is not a binary, decimal or hex number")
    if text.startswith("-"):
        raise ValueError(f"the {role} {quote(cell)} is negative")
    return _whole_digits(real, f"the {role} {quote(cell)}")


def _refuse_if_missing(cell: str, text: str, role: str) -> None:
    """Raise a ValueError if the cell is empty, or is a spreadsheet's error or unsaved formula.

    `text` is the cell made plain.
    """
    if cell == NO_STORED_VALUE:
        raise ValueError(
            f"the {role} is a formula with no stored value; open the workbook in a spreadsheet "
            "program and save it"
        )
    if SHEET_ERROR.fullmatch(cell):
        raise ValueError(f"the {role} is the spreadsheet error {quote(cell)}; give it a value")
    if text in _BLANKS:
        raise ValueError(f"the {role} is empty; every row needs one")


def _sized_bits(width: str, kind: str, digits: str) -> str | None:
    digits = digits.replace("_", "").replace("?", "-")
    if kind in ("", "b") and is_pattern(digits) and digits.strip("01"):
        return digits.rjust(int(width), "0" if digits[0] in "01" else "-")
    with suppress(ValueError):
        bits = format(int(digits, {"d": 10, "h": 16}.get(kind, 2)), f"0{int(width)}b")
        return f"0b{bits}" if len(bits) == int(width) and bits.isdigit() else None
    return None


def _whole_digits(real: re.Match[str], subject: str) -> str:
    whole, fraction, exponent = real[1], real[2] or "", int(real[3] or 0)
    digits, point = whole + fraction, max(0, len(whole) + exponent)
    if digits[point:].strip("0"):
        fix = ", or has a thousands separator; write plain digits" if len(fraction) == 3 else ""
        raise ValueError(f"{subject} is not a whole number{fix}")
    kept = (digits[:point].lstrip("0") if real[3] else whole) or "0"
    is_inexact = len(kept) > 16 or int(kept) > EXACT_FLOATS
    if point > len(digits) or (fraction and is_inexact):
        raise ValueError(
            f"{subject} has lost digits, as happens in a spreadsheet; "
            "format the column as text, enter the values again and save"
        )
    return kept
