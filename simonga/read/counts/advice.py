"""Removes the advice on options for tables from errors about counts, which share their code."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from simonga.errors import SimongaError

_ADVISES_AN_OPTION = re.compile(r"(?:, or|; if [\w ]+,) pass --layout[\w ]*$")


@contextmanager
def errors_without_table_options() -> Iterator[None]:
    try:
        yield
    except SimongaError as error:
        error.cause = _ADVISES_AN_OPTION.sub("", error.cause)
        raise
