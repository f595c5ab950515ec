"""The public functions that span several layers."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from html import escape
from typing import Any

from simonga.keywords import errors_with_keywords, with_keywords
from simonga.read.counts.objects import counts_of
from simonga.report.html.document import page_html
from simonga.simon.counts.decoding import decode_histogram, likelier_evidence
from simonga.simon.counts.result import Decoding
from simonga.simon.solver import solve
from simonga.table import TableOrValues, as_table
from simonga.write.files import write_files


def decode(
    counts: Mapping[Any, float] | Iterable[Any],
    n: int | None = None,
    *,
    take: str = "right",
) -> Decoding:
    """Find the mask s in the counts that a quantum device measured.

    The result's `s` is None if the counts do not support a mask. Counts alone never prove s, so its
    `notes` say what else they could mean.

    >>> decode({"000": 260, "001": 243, "110": 251, "111": 239, "010": 7}).s
    '110'
    """
    with errors_with_keywords():
        decoding = decode_histogram(likelier_evidence(counts_of(counts, n, take)))
    notes = tuple(map(with_keywords, decoding.notes))
    return replace(decoding, notes=notes, message=with_keywords(decoding.message))


@dataclass(frozen=True)
class Explanation:
    _html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        write_files([(os.fspath(path), [self._html.encode()])])

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and keys apart from the notebook's. An untrusted notebook
        # drops the frame, and then shows the words inside it.
        return (
            f'<iframe srcdoc="{escape(self._html)}" sandbox="allow-scripts" '
            'title="simonga" style="width: 100%; height: 760px; border: 0">'
            "Run this cell, or trust the notebook, to step through Simon's algorithm.</iframe>"
        )


def explain(table: TableOrValues) -> Explanation:
    """Build the web page that steps through the pipeline for this table.

    A notebook shows the result, and its `save` method writes the page to a file.
    """
    table = as_table(table, "explain")
    return Explanation(page_html("your table", table, solve(table)))
