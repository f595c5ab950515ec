"""The names that a file may have had before a course site, a browser or an editor changed it."""

import re
from collections.abc import Iterator

from simonga.grading.folders import has_a_tables_extension

# Canvas puts the student's name and two numbers before the file's own name.
_END_OF_A_PREFIX = re.compile(r"(?<![^_])(?=(\d+_\d+_))")
# Canvas numbers a second hand-in, and a browser a second download.
_NUMBER_OF_A_COPY = re.compile(r"(?:-\d+| ?\(\d+\))\Z")
_OTHER_EXTENSIONS = (".qasm", ".py", ".tex")


def earlier_names(name: str) -> Iterator[str]:
    """Yield the names that a file may have had before a site or a browser renamed it.

    `name` is given without its last extension. The names that keep most of it come first.

    >>> list(earlier_names("li_71_993_ben-1"))
    ['li_71_993_ben-1', 'li_71_993_ben', 'ben-1', 'ben']
    >>> list(earlier_names("key_71_ben.csv"))
    ['key_71_ben.csv', 'key_71_ben']
    """
    for start in [0, *(prefix.end(1) for prefix in _END_OF_A_PREFIX.finditer(name))]:
        rest = name[start:]
        while rest:
            yield rest
            rest = _without_its_ending(rest)


def _without_its_ending(name: str) -> str:
    """Strip a copy's number or a second extension from a name, or return "" if it has neither."""
    if number := _NUMBER_OF_A_COPY.search(name):
        return name[: number.start()]
    if has_a_tables_extension(name) or name.endswith(_OTHER_EXTENSIONS):
        return name.rpartition(".")[0]
    return ""
