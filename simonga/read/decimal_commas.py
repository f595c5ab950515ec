"""Names the cause when a spreadsheet has saved a table's rows as decimal fractions.

Where the comma is the decimal mark, a spreadsheet takes the row 010,110 for one number, and saves
it as 10,11. The zeros that it drops from the outputs are those on the right, so no option that adds
zeros on the left can bring the table back.
"""

import re

from simonga.errors import SimongaError

_BEGINS_AS_A_ROW = re.compile(r'[ \t"]*\d')
_FRACTION = re.compile(
    r"""
    "? (?: 0 | 1[01]* )     # The input has no leading zeros,
    (?: , [01]* 1 )?        # and the output no trailing zeros, or is gone.
    (?: ",* )? [;\s]*       # Quotes and empty cells may follow.
    """,
    re.VERBOSE,
)
_ADVICE = (
    "a spreadsheet may have saved the rows as decimal fractions, as 10,11 for 010,110, so go back "
    "to the original file, and edit it in a text editor"
)


def blame_decimal_commas(refusal: SimongaError, text: str) -> None:
    """Replace the advice in a refusal of this text, if all its rows look like decimal fractions.

    A refusal for missing or conflicting rows stays, as a spreadsheet loses no row. So does that of
    a text whose outputs are all 1, which has lost no zeros.
    """
    rows = [line.strip() for line in text.split("\n") if _BEGINS_AS_A_ROW.match(line)]
    # A list of the inputs whose output is 1 has lost nothing.
    has_lost_zeros = not all(row.endswith(",1") for row in rows)
    has_a_comma = any(re.search(r",\d", row) for row in rows)
    is_about_a_row = refusal.code in ("bad-value", "syntax", "ambiguous")
    if is_about_a_row and has_a_comma and has_lost_zeros and all(map(_FRACTION.fullmatch, rows)):
        refusal.cause = f"{refusal.cause.partition('; ')[0]}; {_ADVICE}"
