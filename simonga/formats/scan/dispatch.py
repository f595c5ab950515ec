"""From text of any kind to a sheet."""

from simonga.errors import SimongaError
from simonga.formats.cells import is_number
from simonga.formats.options import ReadOptions
from simonga.formats.scan import kinds
from simonga.formats.scan.frame import TWO_TABLES, Frame
from simonga.formats.scan.lines import line_sheet
from simonga.formats.scan.pattern import WORD, Listed
from simonga.formats.sheet import Sheet
from simonga.formats.source.comments import Statements
from simonga.formats.source.text import Text

# A line of code after the table that holds this many numbers belongs to another.
_ROW_OF_NUMBERS = 8


def text_sheet(text: Text, head: str, options: ReadOptions, stated: Statements) -> Sheet:
    """`head` is the beginning of the text without its comments."""
    if (start := kinds.table_bracket(head)) is None:
        kinds.refuse_html(head)
        return line_sheet(text, options, stated)
    from simonga.formats.scan.brackets import parse
    from simonga.formats.scan.shapes import bracket_sheet

    frame = Frame(Listed(1, [0]))
    for number, line in enumerate(text.peek(start).split("\n"), text.line):
        if not stated.take_comment(line, number):
            frame.add(number, line, [])
    text.skip(start)
    sheet = bracket_sheet(parse(text, stated), stated, options.layout == "list")
    for number, line in text.lines():
        if line.strip() and not stated.take_comment(line, number):
            if sum(map(is_number, WORD.findall(line))) >= _ROW_OF_NUMBERS:
                raise SimongaError("ambiguous", TWO_TABLES, number)
            frame.add(number, line, [])
    return frame.account_for(sheet)
