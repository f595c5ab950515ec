"""The names that a file may have had before a course site, a browser or an editor changed it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from simonga.grading.folders import has_a_tables_extension


class _Addition(NamedTuple):
    """Text that a site adds to a file's name, known by the `mark` that parts it from that name.

    A prefix ends with its mark, and a suffix begins with it. The marks are in lower case.
    """

    mark: str
    is_prefix: bool = True


# The order matters: a later site's rule is tried only if the earlier ones lead to no reference.
_ADDITIONS = {
    # liben_7101_993101_NAME
    "Canvas": _Addition(r"(?<![^_])\d+_\d+_"),
    # anon_x7kq2_993101_NAME
    "Canvas, graded anonymously": _Addition(r"(?<![^_])anon_[a-z\d]+_\d+_"),
    # homework 3_user42_attempt_2026-10-05-14-03-22_NAME
    "Blackboard": _Addition(r"_attempt_\d{4}(?:-\d\d){5}_"),
    # full name_4711_assignsubmission_file_NAME
    "Moodle, without folders": _Addition(r"_\d+_assignsubmission_file_"),
    # NAME - full name
    "Google Forms and Google Sheets": _Addition(" - ", is_prefix=False),
}
# Canvas numbers a second hand-in, and a browser a second download.
_NUMBER_OF_A_COPY = re.compile(r"(?:-\d+| ?\(\d+\))\Z")
_OTHER_EXTENSIONS = (".qasm", ".py", ".tex")


def earlier_names(name: str) -> Iterator[str]:
    """Yield the names that a file may have had before a site or a browser renamed it.

    `name` is given in lower case, without its last extension. For each site, the names that keep
    most of it come first. A file may have passed through several sites.

    >>> list(earlier_names("li_71_993_ben-1"))
    ['li_71_993_ben-1', 'li_71_993_ben', 'ben-1', 'ben']
    >>> list(earlier_names("key_71_ben.csv - ben"))
    ['key_71_ben.csv - ben', 'key_71_ben.csv', 'key_71_ben']
    """
    names = [name]
    yield from _with_ever_fewer_endings(name)
    for addition in _ADDITIONS.values():
        shorter = dict.fromkeys(rest for one in names for rest in _without(addition, one))
        names += shorter
        for rest in shorter:
            yield from _with_ever_fewer_endings(rest)


def _without(addition: _Addition, name: str) -> list[str]:
    """List what is left of a name for each place where the addition could be cut, longest first."""
    # The look-ahead finds marks that overlap, as in 1_2_3_.
    marks = list(re.finditer(f"(?=({addition.mark}))", name))
    if addition.is_prefix:
        return [name[mark.end(1) :] for mark in marks]
    return [name[: mark.start()] for mark in reversed(marks)]


def _with_ever_fewer_endings(name: str) -> Iterator[str]:
    while name:
        yield name
        name = _without_its_ending(name)


def _without_its_ending(name: str) -> str:
    """Strip a copy's number or a second extension from a name, or return "" if it has neither."""
    if number := _NUMBER_OF_A_COPY.search(name):
        return name[: number.start()]
    if has_a_tables_extension(name) or name.endswith(_OTHER_EXTENSIONS):
        return name.rpartition(".")[0]
    return ""
