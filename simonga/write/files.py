"""Writing files whole or not at all, and destroying nothing that a plain write would leave."""

import errno
import os
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from simonga.errors import SimongaError
from simonga.machine import has_inode

Content = tuple[str, Iterable[bytes]]


def write_files(contents: Sequence[Content]) -> None:
    """Write each path's chunks of bytes to it, so that all files are written whole or none is.

    Each file is first written under a temporary name beside its own. No file is replaced before all
    have been written.
    """
    for path, _ in contents:
        check_path(path)
    partials: dict[str, Path] = {}
    try:
        for path, chunks in sorted(contents, key=lambda content: is_stream(content[0])):
            with _errors_as_unwritable(path):
                if is_stream(path):
                    _write_to_stream(path, chunks)
                    continue
                partials[path] = _target(path).with_name(f".simonga-{os.urandom(6).hex()}.partial")
                with partials[path].open("xb") as stream:
                    stream.writelines(chunks)
                    stream.flush()
                    os.fsync(stream.fileno())
        # Writing may have taken long, and no file is to be replaced unless all can be.
        for path in partials:
            check_path(path)
        for path, partial in partials.items():
            with _errors_as_unwritable(path):
                _put_in_place(partial, _target(path))
    finally:
        for partial in partials.values():
            with suppress(OSError):
                partial.unlink()


def check_path(path: str) -> None:
    """Refuse a path that a shell would not write to, such as a folder or a read-only file.

    The rename that puts a file in place would check only the rights of its folder.
    """
    with _errors_as_unwritable(path):
        target = _target(path)
        if os.path.basename(path) in ("", ".", "..") or target.is_dir():  # noqa: PTH119
            raise SimongaError("unwritable", "this is a folder's name; name a file", source=path)
        if _standard_stream(path):
            return
        is_file = not is_stream(path)
        if is_file and not target.parent.is_dir():
            raise SimongaError("unwritable", "its folder does not exist", source=path)
        needed = [target.parent] if is_file else []
        with suppress(FileNotFoundError):
            Path(path).stat()
            needed.append(Path(path))
        if not all(os.access(place, os.W_OK) for place in needed):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        if is_file and target.exists():
            # This changes nothing, but Windows refuses it while another program holds the file.
            target.replace(target)


def is_stream(path: str) -> bool:
    """Tell whether a path is a device, a pipe or a file that this process was handed open.

    Such a path is written to, and never replaced.
    """
    with suppress(OSError):
        is_file = stat.S_ISREG(Path(path).stat().st_mode)
        return not is_file or path.startswith("/dev/fd/") or bool(_standard_stream(path))
    return False


def is_same_file(one: os.stat_result, other: os.stat_result) -> bool:
    return has_inode(one) and os.path.samestat(one, other)


def _standard_stream(path: str) -> int | None:
    """Return 1 or 2 if the path leads to standard output or error, by any name, or else None."""
    for descriptor in (1, 2):
        with suppress(OSError):
            if is_same_file(Path(path).stat(), os.fstat(descriptor)):
                return descriptor
    return None


def _write_to_stream(path: str, chunks: Iterable[bytes]) -> None:
    # Opened anew, a standard stream would have a second position, and one text would cover another.
    if (descriptor := _standard_stream(path)) and sys.stdout:
        sys.stdout.flush()
    mode = "wb" if descriptor else "ab"
    with open(descriptor or path, mode, closefd=not descriptor) as stream:
        stream.writelines(chunks)


def _put_in_place(partial: Path, target: Path) -> None:
    with suppress(FileNotFoundError):
        old, new = target.stat(), partial.stat()
        if old.st_nlink > 1 or (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
            # A new file would lack the old one's other names, or its owner.
            shutil.copyfile(partial, target)
            return
        shutil.copymode(target, partial)
    partial.replace(target)


def _target(path: str) -> Path:
    return Path(os.path.realpath(path))


@contextmanager
def _errors_as_unwritable(path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise SimongaError.from_os(error, "unwritable", path) from None
