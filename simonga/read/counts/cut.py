"""Notices that a printout shows only some of the outcomes, as scripts often print the commonest.

The commonest outcomes of a 1-to-1 function can all agree with one mask by chance.
"""

import re
from collections.abc import Iterable

from simonga.errors import quote
from simonga.histogram import Histogram
from simonga.read.sheet.columns import Sheet
from simonga.read.source.claims import Prose

_NUMBER = r"""
    (?<![\w.]) (?<!\d,) ( [1-9]\d{0,2}(?:,\d{3}){1,4} | [1-9]\d{0,14} ) (?! \w | [.,]\d | [ ]?% )
"""
_LINK = r"""[ \t"':=,;|*.-]{1,60}"""
# All is a look-ahead, so that "n=3 shots=1024" gives both numbers that could be meant.
_SHOTS = re.compile(
    rf"""(?=
      (?<![a-z]) (?<!max.) (?:shots|repetitions)             # Total shots: 1024
        (?: (?:[ ]\(?[a-z]++\)?){{1,2}} (?=[ ]?[:=]) | [ ](?:is|are|was|were) )? {_LINK} {_NUMBER}
    | {_NUMBER} [ -] (?:total[ ])? shots? \b                 # 1,024 shots
    | ^ \W*+ total (?:[ _](?:counts?|measurements|samples))? # Total: 1024 (100%)
        {_LINK} {_NUMBER} [^a-z]* $
    )""",
    re.IGNORECASE | re.VERBOSE,
)
_SHOTS_AS_A_KEY = re.compile(r"""(?i)["'](?:(?:n|num|total)_?)?shots["'] ?: ?\d+""")
_DOTS = re.compile(r"[\s#/(\[]*(?:\.\.\.|\u2026)")
_OF_PERCENTAGES = re.compile(r"(?i)%|percent|pct|prob")
_CURE = (
    "so outcomes may have been left out, and the commonest alone can show a false mask; "
    "print them all, or pass --table"
)


def doubt_about_a_cut(
    histogram: Histogram, sheet: Sheet, comments: Iterable[Prose], head: str
) -> str | None:
    """Word a doubt if the text beside a histogram's rows says that there are more, or return None.

    That text is a larger number of shots than the counts add up to, or dots below the rows. A
    number of shots that agrees with the counts settles both. `head` is the start of the file.
    """
    lines = [*comments, *((text, line) for line, text in sheet.prose())]
    first_row = sheet.columns[0].places.line_of(0) or 1
    # A line above the rows may have been cut up as their header, so it is taken from the text too.
    above = head.split("\n", first_row)[: first_row - 1]
    texts = [*(text for text, _ in lines), *above, *_SHOTS_AS_A_KEY.findall(head)]
    found = (shots for text in texts for shots in _SHOTS.finditer(text))
    stated = {int(shots[shots.lastindex or 0].replace(",", "")) for shots in found}
    total = _sum_of_counts(histogram, sheet.columns[0].size, "\n".join([head, *texts]))
    if total in stated:
        return None
    if total and (larger := [shots for shots in stated if shots > total]):
        return (
            f"the file speaks of {min(larger):,} shots, but its counts add up to {total:,}, {_CURE}"
        )
    for text, line in lines:
        if line and line > first_row and _DOTS.match(text):
            return f"line {line} says {quote(text.strip())}, {_CURE}"
    return None


def _sum_of_counts(histogram: Histogram, rows: int, text: str) -> int | None:
    """Return the sum of the counts, or None if they are probabilities or percentages."""
    total = histogram.shots if histogram.is_counted else None
    if not total or total == 1:
        return None
    # Each percentage may have been rounded up by a half.
    could_be_percentages = total <= 100 + rows / 2 and _OF_PERCENTAGES.search(text)
    return None if could_be_percentages else total
