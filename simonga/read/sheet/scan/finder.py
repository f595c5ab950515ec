r"""This is where the scanner begins. It decides whether a table stands in brackets or in lines.

>>> table_bracket("sbox = [2, 1, 2, 1]"), table_bracket("f(0) = 1\nf(1) = 0")
(7, None)
"""

import re
from dataclasses import dataclass
from itertools import chain, islice

from simonga import names
from simonga.errors import SimongaError
from simonga.read.sheet.cells import is_number, is_value
from simonga.read.sheet.columns import TABLE_MARK, Sheet
from simonga.read.sheet.scan.frame import TWO_TABLES
from simonga.read.sheet.scan.lines import line_sheet
from simonga.read.sheet.scan.pattern import WORD
from simonga.read.sheet.scan.prose import TOTAL
from simonga.read.source.file import File
from simonga.read.spellings import TRUTH_WORD, WHOLE_NUMBER

# A line of code after the table that holds this many numbers belongs to another table.
_ROW_OF_NUMBERS = 8
_MOST_TOKENS = 4000
_VALUES = re.compile(rf"(?i)\b(?:{WHOLE_NUMBER}|{TRUTH_WORD})\b")
# A name, perhaps with a size or a type, is assigned what follows.
_DECLARATION = r"(\w+)(?: ?\[\w*\]|\s*:[^=\n]*)*\s*(?::?=|<-)(?:[^=\n]*|\s*)\Z"
# Rows are parted by a line end, a key's mark, MATLAB's semicolon, or an inner bracket with several
# values.
_PARTS_ROWS = r"[\n:;]|[-=]>|[\[{(]\s*[^\s,\])}]+[\s,]+[^\s,\])}]"
# The file opens with brackets, and then a value.
_DATA_AT_ONCE = re.compile(r"""(?i)\s*(?=[\[{(][\s\[{(]*(?:[-"'\]}\d]|true|false|null|\Z))""")


@dataclass
class _Group:
    """A bracket in the text, with the number of values in it.

    It `is_code` if it holds words that are no keys. If it was not seen to close, its `end` lies
    beyond the text.
    """

    start: int
    end: int
    values: int = 0
    is_code: bool = False


def text_sheet(file: File) -> Sheet:
    """Cut a text file into a sheet, from the bracket that holds its table, or else its lines."""
    head, text, stated = file.head, file.text, file.stated
    if (start := table_bracket(head)) is None:
        if "<" in head and (tag := re.search(r"(?i)<t[rd]\b[^<>]*>", head)):
            cause = (
                "this is an HTML table; open it in a browser and paste its cells, or save as CSV"
            )
            raise SimongaError("unreadable", cause, head.count("\n", 0, tag.start()) + 1)
        return line_sheet(text, file.options.layout, stated)
    return _sheet_in_brackets(file, start)


def _sheet_in_brackets(file: File, start: int) -> Sheet:
    """Make a sheet from the bracket at `start`, and keep the text around it.

    A later line with many numbers is refused as a second table.
    """
    head, text, stated = file.head, file.text, file.stated
    # These are imported late, as most tables have no brackets.
    from simonga.read.sheet.scan.brackets import parse
    from simonga.read.sheet.scan.shapes import bracket_sheet

    above = list(enumerate(text.peek(start).split("\n"), text.line))
    text.skip(start)
    name = declared_name(head, start)
    root, rest, last_line = parse(text, stated)
    sheet = bracket_sheet(root, name, stated, file.options.layout == "list")
    first_line, before = above[-1]
    sheet.around[first_line] = before + TABLE_MARK + rest
    for number, line in chain(above, text.lines()):
        is_comment = stated.take_comment(line, number)
        is_text = line.startswith("#define") or (line.strip() and not is_comment)
        if is_text and not first_line <= number <= last_line:
            sheet.around[number] = line
        if is_comment or not line.strip():
            continue
        if "".join(line.split()) != f"{name}=":
            most = 2 if line.lstrip()[0] == head[start] else _ROW_OF_NUMBERS
            numbers = 0 if TOTAL.match(line) else sum(map(is_number, WORD.findall(line)))
            if number > first_line and numbers >= most:
                raise SimongaError("ambiguous", TWO_TABLES, number)
            sheet.frame.add(number, line)
    return sheet


def declared_name(head: str, start: int) -> str:
    """Return the name that code gives the bracket at `start`, as in T = np.array([, or ""."""
    before = head[max(0, start - 200) : start]
    if prompt := re.search(rf"(?m)^\s*({names.PROMPT}) ?=\s*\Z", before):
        return prompt[1]
    declared = re.search(_DECLARATION, before)
    return declared[1] if declared else ""


def table_bracket(head: str) -> int | None:
    """Return the place of the bracket that holds the table, or None if lines hold the table.

    That is the bracket which opens the file, if no words stand outside brackets. Otherwise it is
    the one with the most values, if it stands out from the rest of the text.
    """
    is_latex = "\\begin{" in head and re.search(r"(?m)^[^\"']*\\begin\{", head[:4096])
    if is_latex or not any(opener in head.lower().replace("(x)", "") for opener in "[{("):
        return None
    whole, *groups = _groups(head)
    if (opening := _DATA_AT_ONCE.match(head)) and not whole.is_code:
        # JSON Lines repeat too, but close their brackets.
        is_one_line = "\n" not in head[groups[0].start : groups[0].end]
        return opening.end() if is_one_line or not _is_in_a_row(head, groups[0]) else None
    data = sorted((group for group in groups if not group.is_code), key=lambda g: -g.values)
    if not data or data[0].values < 2 or 3 * data[0].values < whole.values:
        return None
    if _is_in_a_row(head, data[0]) or _is_a_long_line_of_x(head, data):
        return None
    return data[0].start if _stands_out(head, data, whole) else None


def _is_a_long_line_of_x(head: str, data: list[_Group]) -> bool:
    """Tell whether the fullest bracket is a flat x = [...] in a head that was cut short.

    The outputs may then stand on a later line, which has not been seen.
    """
    best = data[0]
    is_cut = data[-1].end > len(head) or best.end > len(head)
    is_flat_line = not re.search(_PARTS_ROWS, head[best.start + 1 : best.end][:200])
    return is_cut and is_flat_line and names.is_input(declared_name(head, best.start))


def _stands_out(head: str, data: list[_Group], whole: _Group) -> bool:
    """Tell whether the fullest bracket stands out enough to be the table.

    It must be assigned to a name or hold most of the values, and no bracket outside it may be as
    full.

    A second bracket with four values or more, and at least half as many, is a rival. The two may be
    lines of one table, as x and f(x) are, so the answer is no. But they are refused as two tables
    if the second one's line begins with a word that is no output's name.
    """
    best = data[0]
    outside = (group for group in data if not best.start <= group.start < best.end)
    rival = next(outside, _Group(0, 0))
    if 2 * rival.values >= max(8, best.values):
        later = max(rival.start, best.start)
        label = re.findall(r"\w+", head[head.rfind("\n", 0, later) + 1 : later])[:1]
        if label and not (names.is_output(label[0]) or is_number(label[0])):
            raise SimongaError("ambiguous", TWO_TABLES, head.count("\n", 0, later) + 1)
        return False
    is_declared = re.search(r"(?:=|<-)[^=\n]*\s*\Z", head[max(0, best.start - 200) : best.start])
    return bool(is_declared or 2 * best.values > whole.values) and rival.values < best.values


def _is_in_a_row(head: str, group: _Group) -> bool:
    """Tell whether a bracket only decorates one row of a table that is made of lines.

    It does if the line above or below is the same but for its values.
    """
    *above, before = head[: group.start].split("\n")[-2:]
    lines = (before + head[group.start :]).split("\n", 2)[:2] + above
    own, *others = (_VALUES.sub("0", line.rstrip(" ,;")).replace(" ", "") for line in lines)
    return "0" in own and own in others


def _groups(head: str) -> list[_Group]:
    """List the whole text as one group, and then each bracket in the order in which they open.

    A value counts for every bracket around it, and for the whole text.
    """
    from simonga.read.sheet.scan.brackets import CLOSERS, TOKEN

    groups = [_Group(0, len(head))]
    stack = groups[:]
    tokens = [
        (token.lastgroup or "", token[token.lastgroup or 0], token.end())
        for token in islice(TOKEN.finditer(head), _MOST_TOKENS)
        if token.lastgroup != "comment"
    ]
    for index, (kind, text, end) in enumerate(tokens):
        if kind == "mark" and text in CLOSERS:
            groups.append(_Group(end - 1, len(head) + 1))
            stack.append(groups[-1])
        elif kind == "mark" and text in CLOSERS.values() and len(stack) > 1:
            stack.pop().end = end
        elif len(stack) == 1 and kind != "mark":
            stack[0].is_code = True
        elif kind == "word" and text.isalpha() and not is_value(text):
            beside = {kind for kind, _, _ in tokens[index - 1 : index + 2]}
            is_key = "pair" in beside and text not in ("case", "return")
            stack[-1].is_code |= not is_key and text.lower() not in ("none", "null", "nan")
        if kind in ("word", "string") and text != "x" and (is_number(text) or is_value(text)):
            for group in (stack[0], *stack[1:][-8:]):
                group.values += 1
    return groups
