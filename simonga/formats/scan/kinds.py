"""Telling the kinds of text apart by how they begin, and finding the bracket that is the table."""

import re
from dataclasses import dataclass
from itertools import islice

from simonga.errors import SimongaError
from simonga.formats import names
from simonga.formats.cells import is_number, is_value
from simonga.formats.scan.frame import TWO_TABLES
from simonga.formats.source.comments import COMMENT_LINE, Statements
from simonga.formats.source.text import Text
from simonga.limits import check_line_count

_HEAD_SIZE = 1 << 16
_MOST_TOKENS = 4000

_PLA = re.compile(r"\A\s*\.[A-Za-z]+\b|^[ \t]*\.i[ \t]+\d", re.MULTILINE)
_QASM = r"^[ \t]*(?:OPENQASM\s+\d|qreg\s+\w+\s*\[|qubit\s*\[)"
_F_OF_X = r"\bf\s*\(\s*[^\W\d][\w, ]*\)\s*="
_HTML = re.compile(r"<t[rd]\b[^<>]*>", re.IGNORECASE)
_JSON = re.compile(r"""\s*(?=[\[{(][\s\[{(]*(?:[-"'\]}\d]|true|false|null|\Z))""", re.IGNORECASE)
_ONLY_A_BRACKET_FOLLOWS = re.compile(
    r"[ \t,;]*(?:\n\s*(?=[\[{(])|\s*\Z|(?:[\[{(][\w, ]*[\]})][ \t,;]*){3})"
)
_DIGITS = re.compile(r"(?i)\b(?:(?:0x)?[0-9a-f]+|true|false)\b")
_BRACKET = re.compile(r"[\[{]|\((?![xX]\))")


@dataclass
class _Group:
    start: int
    values: int = 0
    is_code: bool = False
    end: int | None = None


def telling_head(text: Text, stated: Statements) -> str:
    """The beginning of the text, with its comments blanked. A long run of them is passed first."""
    while True:
        head = COMMENT_LINE.sub(lambda comment: " " * len(comment[0]), text.peek(_HEAD_SIZE))
        passed = head.rfind("\n", 0, len(head) - len(head.lstrip())) + 1
        if passed < _HEAD_SIZE // 2:
            return head
        for number, line in enumerate(text.peek(passed).split("\n"), text.line):
            stated.take_comment(line, number)
        text.skip(passed)
        check_line_count(text.line)


def is_circuit(head: str) -> bool:
    return ";" in head and bool(re.search(_QASM, head, re.MULTILINE))


def may_be_formula(head: str) -> bool:
    return "=" in head and bool(re.search(_F_OF_X, head))


def is_pla(head: str) -> bool:
    return "." in head and bool(_PLA.search(head))


def refuse_html(head: str) -> None:
    if "<" in head and (tag := _HTML.search(head)):
        cause = "this is an HTML table; open it in a browser and paste its cells, or save as CSV"
        raise SimongaError("unreadable", cause, head.count("\n", 0, tag.start()) + 1)


def table_bracket(head: str) -> int | None:
    """Where the bracket opens that holds the table, or None if the table is made of lines."""
    if not _BRACKET.search(head) or re.search(r"^[^\"']*\\begin\{", head[:4096], re.MULTILINE):
        return None
    groups, total = _groups(head)
    if (opening := _JSON.match(head)) and groups:
        first = groups[0]
        if first.end is None and not _is_in_a_row(head, first):
            return opening.end()
        if (
            first.end
            and _ONLY_A_BRACKET_FOLLOWS.match(head, first.end)
            and not ("\n" in head[first.start : first.end] and _is_in_a_row(head, first))
        ):
            return opening.end()
    data = sorted((group for group in groups if not group.is_code), key=lambda g: -g.values)
    if not data or data[0].values < 2 or 3 * data[0].values < total:
        return None
    best = data[0]
    if _is_in_a_row(head, best):
        return None
    apart = (g for g in data if not best.start <= g.start < (best.end or len(head)))
    rival = next(apart, None)
    if rival and rival.values >= 4 and 2 * rival.values >= best.values:
        later = max(rival.start, best.start)
        label = re.match(r"\W*(\w*)", head[head.rfind("\n", 0, later) + 1 : later])
        if label and label[1] and not names.is_output(label[1]) and not is_number(label[1]):
            raise SimongaError("ambiguous", TWO_TABLES, head.count("\n", 0, later) + 1)
        return None
    is_declared = re.search(r"(?:=|<-)[^=\n]*\s*\Z", head[max(0, best.start - 200) : best.start])
    is_alone = rival is None or rival.values < best.values
    return best.start if is_alone and (is_declared or 2 * best.values > total) else None


def _is_in_a_row(head: str, group: _Group) -> bool:
    """Whether the bracket is only the decoration of a line that repeats."""
    lines = head[head.rfind("\n", 0, group.start) + 1 :].split("\n", 2)[:2]
    above = head[: group.start].split("\n")[-2:-1]
    own, *others = (_DIGITS.sub("0", line.rstrip(" ,;")).replace(" ", "") for line in lines + above)
    return "0" in own and own in others


def _groups(head: str) -> tuple[list[_Group], int]:
    """The brackets in the order in which they open, and the number of all values."""
    # Imported late, as most tables have no brackets.
    from simonga.formats.scan.brackets import CLOSERS, TOKEN

    groups: list[_Group] = []
    stack = [_Group(0)]
    tokens = [
        (token.lastgroup or "", token[token.lastgroup or 0], token.end())
        for token in islice(TOKEN.finditer(head), _MOST_TOKENS)
        if token.lastgroup != "comment"
    ]
    for index, (kind, text, end) in enumerate(tokens):
        if kind == "mark" and text in CLOSERS:
            stack.append(_Group(end - 1))
            groups.append(stack[-1])
        elif kind == "mark" and text in CLOSERS.values() and len(stack) > 1:
            stack[-1].end = end
            inner = stack.pop()
            stack[-1].values += inner.values
        elif kind in ("word", "string") and (is_number(text) or is_value(text)):
            stack[-1].values += 1
        elif kind == "word" and text.isalpha() and text.lower() not in ("none", "null", "nan"):
            beside = {kind for kind, _, _ in tokens[max(0, index - 1) : index + 2]}
            stack[-1].is_code |= "pair" not in beside or text in ("case", "return")
    while len(stack) > 1:
        inner = stack.pop()
        stack[-1].values += inner.values
    return groups, stack[0].values
