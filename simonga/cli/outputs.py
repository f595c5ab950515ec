"""Where a command may write: never over its input or other work, and only if the disk has room."""

import os
import shutil
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from simonga.cli.messages import complain, prints_to_a_file, prints_to_a_screen
from simonga.errors import SimongaError, display_name
from simonga.limits import size_text
from simonga.table import TABLE_FORMATS, TruthTable
from simonga.write.files import check_path, is_same_file, is_stream, write_files
from simonga.write.tables import check_writable, table_bytes


class _Kind(NamedTuple):
    """A kind of file that an option writes, with the extensions and first bytes that mark it."""

    noun: str
    extensions: tuple[str, ...]
    starts: tuple[bytes, ...]


_KINDS = {
    "html": _Kind("page", (".html", ".htm"), (b"<!doctype html", b"<html")),
    "plot": _Kind("picture", (".png", ".svg", ".pdf"), ()),
    "save": _Kind("array", (".npy",), (b"\x93numpy",)),
    "qasm": _Kind("circuit", (".qasm",), (b"openqasm",)),
}


def sources_of(source: str, table: TruthTable) -> list[str]:
    return [source, *(table.reading.includes if table.reading else ())]


def check_targets(sources: Sequence[str], **paths: str | None) -> None:
    """Refuse an output file that must not or cannot be written, before any work is done.

    Each keyword is an option's name, with the path that it was given. The `sources` are the inputs,
    which must not be replaced.
    """
    seen: dict[str, str] = {}
    for option, path in paths.items():
        if path is None:
            continue
        if path == "-":
            raise SimongaError("unwritable", "name a file to write", source="'-'")
        check_path(path)
        if any(_is_source(Path(path), source) for source in sources):
            cause = "this is the input table, or a file that the input includes; rename the output"
            raise SimongaError("unwritable", cause, source=path)
        if option in _KINDS and _holds_something_else(path, _KINDS[option]):
            cause = (
                f"--{option} would replace this file, which is no {_KINDS[option].noun}; "
                f"give --{option} a new name, such as out{_KINDS[option].extensions[0]}"
            )
            raise SimongaError("unwritable", cause, source=path)
        other = seen.setdefault(os.path.normcase(os.path.realpath(path)), option)
        if other != option and not is_stream(path):
            raise SimongaError("usage", f"--{other} and --{option} name the same file", source=path)


def _holds_something_else(path: str, kind: _Kind) -> bool:
    """Tell whether writing to the path would replace a file of another kind.

    That is a file which is not empty, and has neither this kind's extension nor its first bytes.
    """
    if path.lower().endswith(kind.extensions) or is_stream(path) or not Path(path).exists():
        return False
    try:
        with Path(path).open("rb") as file:
            start = file.read(64)
    except OSError:
        return Path(path).stat().st_size > 0
    return bool(start) and not start.lstrip().lower().startswith(kind.starts)


def tell_of_files(**paths: str | None) -> None:
    """Say which file each of these options has written, if standard error is a terminal."""
    for option, path in paths.items():
        if path is not None and sys.stderr.isatty():
            noun = "grades" if option == "grades" else _KINDS[option].noun
            complain(f"wrote the {noun} to {display_name(path)}")


def check_room(path: str, size: int) -> None:
    folder = Path(os.path.realpath(path)).parent
    if not is_stream(path) and size > (free := shutil.disk_usage(folder).free):
        cause = f"it needs {size_text(size)}, and the disk has {size_text(free)} free"
        raise SimongaError("limit", cause, source=path)


def check_room_for_printing(size: int) -> None:
    """Refuse to print `size` bytes if standard output is a file and its disk lacks the room.

    Windows cannot ask an open file for its disk, so there the current folder's disk stands in.
    """
    with suppress(OSError):
        if prints_to_a_file():
            free = shutil.disk_usage("." if os.name == "nt" else sys.stdout.fileno()).free
            if size > free:
                cause = (
                    f"the terms need at least {size_text(size)}, and the disk has "
                    f"{size_text(free)} free; ask for fewer with --terms N"
                )
                raise SimongaError("limit", cause, source="standard output")


def table_format(output: str, form: str | None, n: int, m: int, sources: Sequence[str] = ()) -> str:
    """Choose the format in which to write a table to `output`.

    Refuse if a table of this size cannot be written there.
    """
    extension = Path(output).suffix.lower().removeprefix(".")
    if not form and extension not in (*TABLE_FORMATS, "", "txt"):
        raise SimongaError(
            "usage", "end the name in .csv, .json or .npy, or pass --format", source=output
        )
    form = form or (extension if extension in TABLE_FORMATS else "csv")
    size = check_writable(n, m, form)
    if output != "-":
        check_targets(sources, output=output)
        check_room(output, size)
    elif form == "npy" and prints_to_a_screen():
        raise SimongaError("usage", "NPY is binary; write it to a file with -o")
    return form


def write_table(output: str, table: TruthTable, form: str, remark: str | None) -> None:
    if output == "-":
        sys.stdout.buffer.writelines(table_bytes(table, form, remark))
    else:
        write_files([(output, table_bytes(table, form, remark))])


def _is_source(target: Path, source: str) -> bool:
    with suppress(OSError):
        if source == "-":
            return is_same_file(target.stat(), os.fstat(0))
        other = Path(source)
        return is_same_file(target.stat(), other.stat()) or target.resolve() == other.resolve()
    return False
