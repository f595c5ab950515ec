"""Where a command may write: never over its input, and only if the disk has room."""

import os
import shutil
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from simonga.errors import SimongaError
from simonga.formats.options import TABLE_FORMATS
from simonga.formats.whole_file import is_stream, write_file
from simonga.formats.writer import check_writable, table_bytes
from simonga.limits import size_text
from simonga.table import TruthTable


def sources_of(source: str, table: TruthTable) -> list[str]:
    return [source, *(table.reading.includes if table.reading else ())]


def check_distinct(**paths: str | None) -> None:
    """Refuse two options that would write one file."""
    seen: dict[str, str] = {}
    for option, path in paths.items():
        if path is not None and not is_stream(path):
            other = seen.setdefault(os.path.normcase(os.path.realpath(path)), option)
            if other != option:
                raise SimongaError(
                    "usage", f"--{other} and --{option} name the same file", source=path
                )


def check_target(path: str, sources: Sequence[str] = (), size: int = 0) -> None:
    """Refuse, before any work, a file that must not or cannot be written."""
    target = Path(os.path.realpath(path))
    try:
        if path == "-" or target.is_dir():
            cause = "name a file to write"
        elif any(_is_source(target, source) for source in sources):
            cause = "this is the input table, or a file that the input includes; rename the output"
        elif not target.parent.is_dir():
            cause = "its folder does not exist"
        elif not is_stream(path) and size > (free := shutil.disk_usage(target.parent).free):
            cause = f"it needs {size_text(size)}, and the disk has {size_text(free)} free"
            raise SimongaError("limit", cause, source=path)
        else:
            return
    except OSError as error:
        raise SimongaError.from_os(error, "unwritable", path) from None
    raise SimongaError("unwritable", cause, source="'-'" if path == "-" else path)


def table_format(output: str, form: str | None, n: int, m: int, sources: Sequence[str] = ()) -> str:
    """The format in which a table of this size goes to `output`, if it can."""
    extension = Path(output).suffix.lower().removeprefix(".")
    if not form and extension not in (*TABLE_FORMATS, "", "txt"):
        raise SimongaError(
            "usage", "end the name in .csv, .json or .npy, or pass --format", source=output
        )
    form = form or (extension if extension in TABLE_FORMATS else "csv")
    size = check_writable(n, m, form)
    if output != "-":
        check_target(output, sources, size)
    elif form == "npy" and sys.stdout.isatty():
        raise SimongaError("usage", "NPY is binary; write it to a file with -o")
    return form


def write_table(output: str, table: TruthTable, form: str, remark: str) -> None:
    if output == "-":
        sys.stdout.buffer.writelines(table_bytes(table, form, remark))
    else:
        write_file(output, table_bytes(table, form, remark))


def _is_source(target: Path, source: str) -> bool:
    with suppress(OSError):
        return os.path.samestat(
            target.stat(), os.fstat(0) if source == "-" else Path(source).stat()
        )
    return False
