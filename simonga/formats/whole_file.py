"""Writing a file whole or not at all."""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from simonga.errors import SimongaError


def write_file(path: str, chunks: Iterable[bytes]) -> None:
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".simonga-{os.urandom(6).hex()}.partial")
    try:
        if is_stream(path):
            with Path(path).open("wb") as stream:
                stream.writelines(chunks)
            return
        with partial.open("xb") as stream:
            stream.writelines(chunks)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise SimongaError.from_os(error, "unwritable", path) from None
    finally:
        with suppress(OSError):
            partial.unlink()


def is_stream(path: str) -> bool:
    """A device or a pipe, such as /dev/null, is written to and never replaced."""
    return Path(path).exists() and not Path(path).is_file()
