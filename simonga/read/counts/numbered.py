"""Shots that are numbered, as in y1 = 011 or Run 2: 100."""

import re
from itertools import islice

from simonga.read.source.file import File

_NUMBERED = re.compile(
    r"""
    (?:^|(?<=[,;])) [ \t*-]*                            # A shot opens a line, or follows a comma.
    (?P<label> (?:[^\W\d][^\d\n:=,;]{0,40}?)? )         # Its label may be Run, or y, or nothing.
    \#? (?P<number> 0|[1-9]\d{0,8} )
    (?: [])}]? [^\d\n:=,;]{0,30}? (?:[:=]|->)           # The number ends with a sign,
      | [.)][ ]                                         # or as in a numbered list,
      | (?<=\d)[ ](?=[^\W\d_]) )                        # or before a word.
    [^\d\n,;]{0,30}?                                    # More words may lead to the bits,
    (?= (?P<bits>[01]+) \b (?![^,;\n]*\d) )             # which are the shot's last number.
    """,
    re.MULTILINE | re.VERBOSE,
)
_FIRST_SHOTS = 32


def without_numbering(file: File) -> File:
    """Strip labels such as "Run 2:" from numbered shots, and return the result as a new file.

    A file that does not number its shots is returned as it is.
    """
    found = list(islice(_NUMBERED.finditer(file.head), _FIRST_SHOTS))
    if len(found) < 2 or len({(shot["label"], len(shot["bits"])) for shot in found}) > 1:
        return file
    numbers = [int(shot["number"]) for shot in found]
    counts_up = numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    # In 1: 100, the number could be an outcome, and the bits its count.
    is_no_count = any(len(shot["bits"]) > 1 and shot["bits"][0] == "0" for shot in found)
    label = found[0]["label"]
    # A line with the same label and no bits shows that the others are counts that look like bits.
    seen = file.head[: found[-1].end() if len(found) == _FIRST_SHOTS else None]
    if label and len(re.findall(rf"(?<!\w){re.escape(label)}#?\d", seen)) > len(found):
        return file
    is_a_run = label and not re.search("(?i)outcome|state|key", label)
    if not (counts_up and (is_no_count or (is_a_run and numbers[0] == 1))):
        return file
    lines = ["\n"] * (file.text.line - 1)
    for _, line in file.text.lines():
        lines += [
            _NUMBERED.sub(lambda shot: " " if shot["label"] == label else shot[0], line),
            "\n",
        ]
    return File(file.name, iter(["".join(lines).encode()]), file.options)
