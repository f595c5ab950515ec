"""The file of grades: where `verify` may write it, and which files are earlier ones."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from simonga.cli.messages import prints_to_a_file
from simonga.errors import SimongaError
from simonga.report import grades


def is_grades_file(path: str) -> bool:
    # On macOS, a look at /dev/stdin would take its first bytes from the reader.
    if path == "-" or path.startswith(("/dev/stdin", "/dev/fd/")):
        return False
    try:
        return grades.begins_as_grades(_start_of(path))
    except OSError:
        # A file that cannot be opened gets its error when it is read as a table.
        return False


def check_grades_target(path: str) -> None:
    """Refuse a path for --grades unless it is new, empty, a stream or our own file of grades.

    After `--grades class/*`, the file to be replaced is a student's, and may be named .csv too.
    """
    # This is imported late, as most runs write no file.
    from simonga.cli.outputs import check_targets

    check_targets([], grades=path)
    if not would_replace_a_file(path):
        return
    try:
        start = _start_of(path)
    except OSError as error:
        raise SimongaError.from_os(error, "unwritable", path) from None
    if start and not grades.has_only_our_columns(start):
        cause = (
            "--grades would replace this file, which has a column of your own or holds other work; "
            "give --grades a new name"
        )
        raise SimongaError("unwritable", cause, source=path)


def would_replace_a_file(path: str) -> bool:
    from simonga.write.files import is_stream

    return Path(path).exists() and not is_stream(path)


def write_grades(path: str, lines: Sequence[str]) -> None:
    from simonga.write.files import is_stream, write_files

    # Somebody may have saved other work there while the tables were checked.
    check_grades_target(path)
    write_files([(path, [grades.grades_bytes(lines, begins_a_file=not is_stream(path))])])


def print_grades(lines: Sequence[str]) -> None:
    begins_a_file = prints_to_a_file() and not os.fstat(sys.stdout.fileno()).st_size
    sys.stdout.buffer.write(grades.grades_bytes(lines, begins_a_file))


def _start_of(path: str) -> bytes:
    # This runs for every table, and a file object would take twice as long.
    descriptor = os.open(path, os.O_RDONLY | getattr(os, "O_BINARY", 0))
    try:
        return os.read(descriptor, grades.START_BYTES)
    finally:
        os.close(descriptor)
