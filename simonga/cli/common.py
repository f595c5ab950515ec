"""The steps that commands share: loading a table, reporting an error, and ending."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, NoReturn

from simonga.cli.messages import EXIT_ERROR, EXIT_FAILED, complain
from simonga.errors import FORMULA_SOURCE, SimongaError, display_name, out_of_memory
from simonga.read.entry import read_file, read_formula
from simonga.read.options import ReadOptions
from simonga.report.json_output import error_record, write_record
from simonga.simon.solution import Answer
from simonga.table import TruthTable

# `verify` reads thousands of tables with the same options, which need checking only once.
_read_options = cache(ReadOptions)


def warnings_about(source: str, notes: Iterable[str]) -> list[str]:
    return [f"warning: {display_name(source)}: {note}" for note in notes]


def warn_about(source: str, notes: Iterable[str]) -> None:
    for warning in warnings_about(source, notes):
        complain(warning)


def hint_at_typing(source: str, what: str = "a table, one row such as 010,11 on a line") -> None:
    if source == "-" and sys.stdin is not None and sys.stdin.isatty():
        end = "Ctrl-Z and Enter" if sys.platform == "win32" else "Ctrl-D"
        complain(f"type or paste {what}, then press {end}")


def refuse_doubts(source: str, notes: Sequence[str]) -> None:
    """Refuse an input if it has any warnings, as --strict asks."""
    if notes:
        raise SimongaError(
            "ambiguous",
            f"{'; also '.join(notes)} (--strict refuses any input with a warning)",
            None,
            source,
        )


def read_source(
    source: str, formula: str | None = None, strict: bool = False, **options: Any
) -> TruthTable:
    if formula is not None and source == FORMULA_SOURCE:
        table = read_formula(formula, **options)
    else:
        table = read_file(source, _read_options(**options))
    if strict and table.reading:
        refuse_doubts(source, table.reading.notes)
    return table


def load(source: str, **options: Any) -> TruthTable:
    hint_at_typing(source)
    table = read_source(source, **options)
    warn_about(source, table.reading.notes if table.reading else ())
    return table


def as_error(fault: Exception, source: str | None) -> SimongaError:
    """Turn any exception, even a bug, into a `SimongaError` about this source.

    Otherwise Python would end with the status 1, which would pass for a verdict. An `OSError` is
    raised again, as it means that output was lost, which ends the whole command.
    """
    if isinstance(fault, OSError):
        raise fault
    if isinstance(fault, MemoryError):
        return out_of_memory(source)
    if not isinstance(fault, SimongaError):
        return SimongaError("internal", f"a bug in simonga: {fault!r:.200}", source=source)
    fault.source = fault.source or source
    return fault


@contextmanager
def errors_reported(source: str | None, as_json: bool = False) -> Iterator[None]:
    try:
        yield
    except Exception as fault:
        error = as_error(fault, source)
        complain(f"error: {error}")
        if as_json:
            write_record(sys.stdout, error_record(source or "", error))
        sys.exit(EXIT_ERROR)


def finish(answer: Answer) -> NoReturn:
    sys.exit(EXIT_FAILED if answer.violation else 0)
