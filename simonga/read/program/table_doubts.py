"""This module says whether the code around a table, in any language, could make f something else.

What is known to be harmless is blanked out, and whatever is left is "other code".
"""

import re
from collections.abc import Iterator
from functools import cached_property

from simonga.errors import quote
from simonga.names import TABLE_VARIABLE
from simonga.read.program.showing import PRINT, line_that_computes
from simonga.read.sheet.columns import TABLE_MARK, Sheet
from simonga.read.sheet.scan.finder import declared_name
from simonga.read.sheet.scan.frame import Stray
from simonga.read.source.claims import means_the_mask
from simonga.table import TruthTable

_COMMENT = re.compile(
    r"""
      \#(?!define\ \w+\().* | /\*(?s:.*?)\*/ | (?P<quotes>\"{3}|'{3}) [^\0]*? (?P=quotes)
    | (?P<string> \"[^\"\n]*\" | (?<=[(,= ])'[^'\n]*' )       # No comment begins inside a string.
    | (?<=[;{}]) [ \t]* (?://|%).*                            # Elsewhere these marks may divide,
    | (?://|%) \ ? \w+ \ (?!(?:for|if|else|and|or)\b) \w .*   # unless words follow.
    | ^[ \t]* (?:>>>|\.\.\.|(?:In|Out)\ ?\[\d+\]:?=?)         # A prompt is no code either.
    """,
    re.VERBOSE | re.MULTILINE,
)
_HARMLESS = re.compile(
    rf"""
    (?: ^ | (?<=[;{{}}:)]) ) [ \t]*+     # A statement begins.
        # It imports, or only steers the flow.
    (?: (?:import|from|package|using|use|library|raise|throw|switch)\b [^;{{:=\n]*
      | (?:break|pass|end|else|default)\b
      | {PRINT}                          # It prints or asserts.
        # It opens the main block, or a loop over numbers.
      | if\ __name__\ ==\ \S+
      | for\ \w+\ in\ range\([^:\n]*:
        # It sets a number, other than x.
      | (?:\w++\ ){{0,3}} (?!x\b) \w++ \ ?(?:=|<-)\ ? [\"']?\d\w*[\"']? [ \t]* (?=;|$)
    )
    """,
    re.VERBOSE | re.MULTILINE,
)
# A loop that only printed has nothing left in it.
_EMPTY_LOOP = re.compile(r"(?m)^[ \t]*for [\w, ]+ in [\w.()]+:(?=\s*(?:^\S|\Z))")
_HEADER = r"""
    (?: \b(?:def|function|fn|func)\ [\w =]{1,40} \(   # A keyword opens a function,
          [^\n{]*? (?:\{|:[ \t]*$|\):|$)              # up to its body.
      | ^[ \t]* (?!(?:if|for|while|else)\b)           # In C, a type stands before its name.
          (?:[\w*]+\ ){1,5} \w+ \( [^()\n]* \) \s*\{
      | \b(?:\w++\ )? \w++ \ ?(?:=|<-)\ ?             # A name may be given to a function,
          (?: lambda\ [^:\n]*: | (?:function\ ?|@)\([^()\n]*\) | \(?\w+\)?\ =>)
      | \blambda\ \w+:                                # or it may have none.
    )
"""
# The index is x itself, or x as a string of bits.
_KEY = r"\[ (?:(?:int|format|str|tuple)\()? (?P<key>\w+) (?:,\ ?[^][()\n]+)? \)? \]"
# The first pattern may stand between the equals sign and the table, and the second after the table.
_KEEPS_THE_VALUES = r"""
    (?i: \s | [(\[\"'] | \] | \w+\.                          # Marks and modules do nothing.
       | new | c | vec! | loads | double | integer | freeze  # These only make or convert it,
       | (?:\w*(?:array|list))?of | seq | \w*(?:u?int\d*|bytes?)  # as do types
       | \w*(?:array|list|tuple|dict|map|tensor|series|frame|matrix|vector|table|values|box)
    )*+                                                      # and containers.
"""
_ENDS_A_TABLE = r"""
    (?: [ \t)\]}\"']                                         # The calls close.
      | ,\ ?dtype=[\w.\"']*int\w* | \.astype\([\w.]*int\w*\)  # A type of integer keeps the values,
      | \.(?:freeze|copy|tolist)\b(?:\(\))? | as\ const      # and so does a copy.
    )*+
"""
# A statement does not end with its line if the next one begins with an operator or a method.
_LINE_END = r"$(?!\s*(?:[+^&]|\.\w))"
_PRINTOUT = re.compile(rf"(?m)^[ \t]*(?:\w*array\(?)?{TABLE_MARK}")
_ROWS_OF_CODE = r"\b(?:return|case|if|when)\b|\w\[\w+\] ?=|json\.loads"
_OPERATOR = re.compile(
    r"""[)\ ]* (?: (?:\.?[*+^&]|\.?/|\.%|>>|<<|\|>|%\S%) \*? \ ?(?:\w|\[\d)  # It takes any term,
                | (?:-|//|%+) \ ?\d                       # but a dash or a comment only a number.
                | \s*\.\w+\( | \[\S*: | \\\n )                 # A method or a slice may follow too.
    """,
    re.VERBOSE,
)
_A_NOTE = re.compile(
    r"""
      [^=<(\[!]* \Z                            # It has no mark of code,
    | \W* (?!(?:for|if|else|while|export|del|let|const|var|int|auto|local|define)\b)
      [^\W\d]+ \ [^\W\d]                       # or it opens with words,
    | \W* s \ ?=                               # or it gives the mask.
    """,
    re.VERBOSE,
)


class _OtherCode:
    """The code around a table of this `name`, with all that is known to be harmless blanked out.

    The functions that only look the table up are harmless too, and `look_ups` has their names.
    """

    def __init__(self, code: str, name: str) -> None:
        self._name = name
        self._text, self.look_ups = _without_look_ups(_without_harmless(code, name), name)

    @cached_property
    def _statements(self) -> str:
        """Return the other code without the first lines of its functions, which do nothing yet."""
        return _blanked(re.compile(_HEADER, re.VERBOSE | re.MULTILINE), self._text)

    def first_line(self) -> int | None:
        first = re.search(r"[^\s{}();:]", self._statements)
        return self._line_at(first.start()) if first else None

    def line_that_names_the_table(self) -> int | None:
        places = _mentions(self._statements, [TABLE_MARK, self._name, *self.look_ups])
        return next(map(self._line_at, places), None)

    def has_a_rival_function(self) -> bool:
        """Tell whether the other code defines any function but main, as that could be f.

        Beside an f that only looks the table up, no function matters but a second f.
        """
        rival = r"\bf\b" if "f" in self.look_ups else r"^(?!.*\bmain\b)"
        headers = re.findall(_HEADER, self._text, re.VERBOSE | re.MULTILINE)
        return any(re.search(rival, header) for header in headers)

    def _line_at(self, place: int) -> int:
        return self._statements.count("\n", 0, place) + 1


def doubts_about_the_code(sheet: Sheet, table: TruthTable, is_program: bool) -> list[str]:
    """Warn if the code around a table could make f something else than that table.

    The list holds one warning, or none. There is one if other code names the table, or if a
    function stands beside it that does more than look it up. There is also one if the table's name
    suggests the mask or qubits, or says nothing while there is other code. In a file that is no
    program, the lines around the table are prose, unless they go on as code.
    """
    code = _without_comments(_text_around(sheet))
    name = declared_name(code, code.find(TABLE_MARK)) if sheet.around else ""
    what = f"the values of {quote(name)}" if name else "the values that are written out"
    which = f"took {what} for the table of f; if that is right, write table = [...] alone"
    if table.m == 1 and name != "S" and means_the_mask(name):
        return [f"{which}, as the name suggests the mask"]

    other = _OtherCode(code, name)
    computing_print = line_that_computes(code, name, other.look_ups)
    if not (is_program or computing_print or (name and _goes_on_as_code(code, name))):
        return []

    is_printout = not name and _PRINTOUT.search(code)
    line = other.line_that_names_the_table()
    if not line and not is_printout and (other.has_a_rival_function() or not sheet.around):
        line = other.first_line()
    if line := line or computing_print:
        cure = "keep only the table, or write all that makes f in a Python function f"
        return [f"read {what}, and not what the code at line {line} may make of them; {cure}"]

    has_inputs = table.reading and table.reading.input_radix
    says_enough = is_printout or other.look_ups or has_inputs or re.search(TABLE_VARIABLE, name)
    if re.search("(?i)qubit|wire", name) or (other.first_line() and not says_enough):
        return [which]
    return []


def _text_around(sheet: Sheet) -> str:
    """Return the file's text without the table's rows, with each line at its own number.

    A table in brackets is replaced by a TABLE_MARK.
    """
    lines = sheet.around or {stray.line: stray.text for stray in _beside_rows_of_code(sheet)}
    return "\n".join(lines.get(number, "") for number in range(1, max(lines, default=0) + 1))


def _without_comments(text: str) -> str:
    return _COMMENT.sub(lambda found: found["string"] or _blank(found), text)


def _without_harmless(code: str, name: str) -> str:
    """Blank out the table's declaration, the harmless statements, and loops that only print.

    The loops go last, as only then can it be seen which of them did nothing but print.
    """
    for harmless in (_declaration(name), _HARMLESS, _EMPTY_LOOP):
        code = _blanked(harmless, code)
    return code


def _beside_rows_of_code(sheet: Sheet) -> Iterator[Stray]:
    """Yield the lines around the rows, but only if the rows are themselves code.

    Code can change rows such as `if x == 0: return 5`, but not rows that it has printed.
    """
    if any(re.search(_ROWS_OF_CODE, row) for row in sheet.frame.pattern.examples[:1]):
        yield from sheet.frame.above + sheet.frame.below


def _goes_on_as_code(code: str, name: str) -> bool:
    """Tell whether a call, arithmetic or a later statement takes the table of this name.

    A mention such as f(01) is only a note.
    """
    is_kept = re.search(rf"(?:=|<-) {_KEEPS_THE_VALUES} {TABLE_MARK}", code, re.VERBOSE)
    if not is_kept and re.search(rf"(?:\w|\bin |[\w\])] *(?:[-*+^&%/]|<<|>>) *){TABLE_MARK}", code):
        return True
    code = code.partition(TABLE_MARK)[2]
    if _OPERATOR.match(code):
        return True
    lines = [line for line in re.split("[;\n]", code)[1:] if not _A_NOTE.match(line)]
    if name in ("f", "F"):
        value_of_f = r"\b[fF](?: ?:|\((?=[\dx])(?![1-9]\d*\) ?= ?\d+ *$))"
        lines = [re.sub(value_of_f, "(", line) for line in lines]
    return any(True for line in lines for _ in _mentions(line, [name]))


def _declaration(name: str) -> re.Pattern[str]:
    """Build a pattern for a statement that declares the table, and does not alter its values."""
    types = r"(?<!\w) (?:[][\w:<>,&*]{1,40}\ ){0,5}"
    named = rf"{types} \b{re.escape(name)}\b [^=\n;{TABLE_MARK}]{{0,40}} (?:=|<-)"
    start = named if name else r"(?:^|\breturn\b)"
    return re.compile(
        rf"{start} {_KEEPS_THE_VALUES} {TABLE_MARK} {_ENDS_A_TABLE} (?=;|{_LINE_END})",
        re.VERBOSE | re.MULTILINE,
    )


def _without_look_ups(code: str, name: str) -> tuple[str, list[str]]:
    """Blank out the functions that only return table[x], and return the code and their names."""
    table = re.escape(name or TABLE_MARK)
    look_up = rf"(?P<header>{_HEADER}) [\s;]* (?:return\ (?P<open>\()?)? {table} {_KEY}"
    look_up += rf"(?(open)\s*\)) [ )]* (?=[;}}]|{_LINE_END})"
    names = []
    for found in re.finditer(look_up, code, re.VERBOSE | re.MULTILINE):
        is_decorated = re.search(r"@.*\s*\Z", code[max(0, found.start() - 200) : found.start()])
        if found["key"] in re.findall(r"\w+", found["header"]) and not is_decorated:
            names += re.findall(r"(\w+) ?(?:\(|=|<-)", found["header"])[:1] or ["f"]
            code = code[: found.start()] + _blank(found) + code[found.end() :]
    return code, names


def _mentions(code: str, names: list[str]) -> Iterator[int]:
    """Yield each place where the code uses one of these names.

    Between two words, as in "the table is", a name is only prose.
    """
    wanted = set(names)
    for found in re.finditer(rf"{TABLE_MARK}|\b\w++(?![\"'`])", code):
        if found[0] not in wanted:
            continue
        before = re.search(r"(\w+) \Z", code[max(0, found.start() - 20) : found.start()])
        follows_a_word = before and before[1] not in ("in", "of", "return", "del", "if", "else")
        if not follows_a_word or not re.match(r"[.,:]?(?: [^\W\d]|\n|\Z)", code[found.end() :][:3]):
            yield found.start()


def _blanked(pattern: re.Pattern[str], text: str) -> str:
    return pattern.sub(_blank, text)


def _blank(found: re.Match[str]) -> str:
    return re.sub(r"[^\n]", " ", found[0])
