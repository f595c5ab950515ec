"""This is the pattern of rows that repeat the same words and marks around their values.

>>> pattern = Decorated.of(["Input", None, "gives", None], gaps=(":", "", ""))
>>> pattern.cells("Input: 00 gives 10"), pattern.cells("Output: 00 gives 10")
((['00', '10'], ''), ([], ''))
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from simonga.errors import SimongaError
from simonga.read.sheet.cells import BAR, TRUNCATED, is_datum, is_ellipsis, is_number
from simonga.read.sheet.scan.pattern import MAPS_TO, NOISE, WORD, Cut, Pattern, with_remark

_LABEL = re.compile(r"([^\W\d][\w()\[\]]*)[\s\"']*([:=]?)[\s\"']*$")
_GIVES = re.compile(rf"{MAPS_TO.pattern}|\b(?:to|gives|is|returns?)\b")


@dataclass(frozen=True)
class Decorated(Pattern):
    """A pattern in which every row repeats the same words and marks around its values.

    `words` has None in the place of each value, and `gaps` are the marks between two words.
    """

    gaps: tuple[str, ...] = ()

    @classmethod
    def of(cls, words: Sequence[str | None], gaps: tuple[str, ...]) -> "Decorated":
        width, mark = words.count(None), "".join(gaps[words.index(None) :][:1])
        return cls(width, range(width), mark, tuple(words), gaps=gaps)

    def cut(self, line: str) -> Cut | None:
        """Match the line word by word, and return where its cells stand, or None if it differs.

        What is left of the line is the remark. But the line does not fit if its last matched word
        only begins something longer, such as the call `f(1)` or the equation `0 = 1`.
        """
        found, (words, gaps) = list(WORD.finditer(line)), words_and_gaps(line)
        size, taken = len(self.words), 0
        # Rows such as f(0) = 1 may share a line.
        may_repeat = self.width == 2 and MAPS_TO.search("".join(self.gaps))
        while len(words) >= taken + size and gaps[taken + 1 : taken + size] == self.gaps:
            if any(ours not in (None, words[at]) for at, ours in enumerate(self.words, taken)):
                break
            taken += size
            if not may_repeat or not any(map(is_datum, words[taken : taken + size])):
                break
        rest = line[found[taken - 1].end() :] if taken else ""
        is_call = rest.startswith("(") and words[taken - 1] in self.words[:1]
        if not taken or is_call or (self.width == 1 and MAPS_TO.match(rest.lstrip())):
            return None
        spans = [found[at].span() for at in range(taken) if self.words[at % size] is None]
        return with_remark(spans, rest)

    def with_labels(self, rows: Sequence[str]) -> Pattern:
        """Correct the pattern that a single line suggested, now that all the `rows` are known.

        Words such as x and f, which passed for values, become labels. If a line holds several rows,
        or prose with numbers in it, the pattern is cut down to one row. A mark that is stronger
        than the others becomes the bar between the inputs and the outputs.
        """
        if any(is_ellipsis(word or "") for word in self.words):
            raise SimongaError("missing-rows", TRUNCATED)
        words, pieces = _fixed_words(self, rows), WORD.split(rows[-1])
        places = [place for place, word in enumerate(words) if word is None]
        # The pieces are gaps and words in turn. This joins all that stands before each value.
        bounds = pairwise([0, *(2 * place + 2 for place in places)])
        before = ["".join(pieces[start : end - 1])[-200:] for start, end in bounds]
        before = before[: _values_in_a_row(before)]
        size = places[len(before) - 1] + 1
        labels = [label[1] for text in before if (label := _LABEL.search(text))]
        return replace(
            self.of(words[:size], self.gaps[: size - 1]),
            bar=_strongest([_LABEL.sub("", text).translate(NOISE) for text in before[1:]]),
            labels=labels if len(labels) == len(before) > 1 else None,
        )


def _fixed_words(pattern: Decorated, rows: Sequence[str]) -> list[str | None]:
    """Return the pattern's words, with each label that passed for a value filled in.

    A label such as x or f looks like a value, but is the same in every row. So is a column that
    happens to be constant, so labels count only if the rows have other words too, or if a label is
    followed by a bracket, or opens the row as in x = 0.
    """
    words, (_, gaps) = list(pattern.words), words_and_gaps(rows[-1])
    columns = list(zip(*(WORD.findall(row) for row in rows), strict=False))[: len(words) - 1]
    constant = [cells[0] if len(set(cells)) == 1 else "" for cells in columns]
    labels = _labels(constant, gaps, has_several_rows=len(rows) > 1)
    has_a_bracket = any(gaps[place + 1].startswith(("(", "[")) for place in labels)
    opens_the_row = 0 in labels and gaps[1].startswith((":", "="))
    if any(words) or has_a_bracket or opens_the_row:
        words = [labels.get(place, word) for place, word in enumerate(words)]
    # A dash before f( is a bullet, and no open bit.
    if constant[:1] == ["-"] and words[1] and gaps[2].startswith(("(", "[")):
        words[0] = "-"
    return words


def _labels(constant: Sequence[str], gaps: Sequence[str], has_several_rows: bool) -> dict[int, str]:
    """Pick out the `constant` words that could be labels, and return them by their places.

    A label is a name, or the 2 of x[2] =. What is assigned to a label is its value, and no label.
    """
    labels, is_assigned = {}, False
    for place, word in enumerate(constant):
        before, after = gaps[place : place + 2]
        is_subscript = has_several_rows and before == "[" and after in ("]=", "]:")
        is_name = word[:1].isalpha() and not is_number(word) and not is_assigned
        # In a single row everything is constant, so a name needs a mark after it.
        is_marked = has_several_rows or after.strip(",;|&")
        is_label = bool(word) if is_subscript else is_name and is_marked
        is_assigned = bool(is_label and MAPS_TO.match(after[-1:]))
        if is_label:
            labels[place] = word
    return labels


def _values_in_a_row(before: Sequence[str]) -> int:
    """Count how many of a line's values make one row, judged by the text `before` each value.

    The count is two if the line repeats itself, as f(0) = 1, f(1) = 0 does. Otherwise the row ends
    where prose begins: at any word after the outputs have begun, or else at words in parentheses.
    """
    gaps = [text.translate(NOISE) for text in before[1:]]
    if len(gaps) > 2 and gaps[0] == gaps[2] != gaps[1] and MAPS_TO.search(gaps[0]):
        return 2
    has_outputs = False
    for count, text in enumerate(before[1:], 1):
        unlabelled = _LABEL.sub(lambda label: "" if label[2] else label[0], text)
        prose = r"[^\W\d]" if has_outputs else r"\([^\W\d]+ "
        if count > 1 and re.search(prose, unlabelled):
            return count
        has_outputs |= bool(_GIVES.search(unlabelled))
    return len(before)


def _strongest(marks: Sequence[str]) -> int | None:
    """Count the cells before the strongest of several marks, or return None if none stands out.

    An arrow or an equals sign is strongest. Then come bars, then closing brackets, semicolons and
    words, and then commas.

    >>> _strongest([",", "|", ","]), _strongest([",", ",", ","])
    (2, None)
    """
    strengths = [
        (bool(MAPS_TO.search(m)), m.count(BAR), bool(re.search(r"[\])};\w]", m)), m.count(","))
        for m in marks
    ]
    if len(marks) < 2 or strengths.count(max(strengths)) > 1:
        return None
    return strengths.index(max(strengths)) + 1


def words_and_gaps(line: str) -> tuple[list[str], tuple[str, ...]]:
    """Split a line into its words, and the marks before, between and after them.

    >>> words_and_gaps("f(00) = 10")
    (['f', '00', '10'], ('', '(', ')=', ''))
    """
    pieces = WORD.split(line)
    return pieces[1::2], tuple([gap.translate(NOISE) for gap in pieces[0::2]])
