"""The bytes of a file, a pipe or a gzip stream, in chunks and within the size limit."""

import os
import stat
import sys
import time
from collections.abc import Generator, Iterator
from io import BufferedReader, BytesIO, FileIO
from itertools import chain
from pathlib import Path
from typing import IO, Any

from simonga import limits, progress
from simonga.errors import SimongaError

CHUNK_BYTES = 1 << 19
_PAUSE_SECONDS = 0.002
_GZIP_MAGIC = b"\x1f\x8b"


def chunks_of(source: str | IO[Any]) -> Generator[bytes, None, None]:
    """Yield the bytes of a path, an open file, or standard input for "-", in chunks.

    Data that is packed with gzip is unpacked.
    """
    if not isinstance(source, str):
        yield from _unpacked(_limited(_chunks(source), 0))
    elif source == "-":
        if sys.stdin is None:
            raise SimongaError("unreadable", "it is closed")
        yield from chunks_of(sys.stdin.buffer)
    else:
        with _opened(source) as stream:
            status = os.fstat(stream.fileno())
            size = status.st_size if stat.S_ISREG(status.st_mode) else 0
            limits.check_file_size(size)
            if 0 < size < CHUNK_BYTES:
                yield from _unpacked(iter([stream.readall()]))
            else:
                with BufferedReader(stream) as buffered:
                    yield from _unpacked(_limited(_chunks(buffered), size))


def _opened(path: str) -> FileIO:
    try:
        return FileIO(path)
    except OSError:
        if not path:
            raise SimongaError("unreadable", "the file name is empty") from None
        if Path(path).is_dir():
            cause = "this is a folder; name one table, or check them all with 'simonga verify'"
            raise SimongaError("unreadable", cause) from None
        raise


def peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Return the first chunk, and an iterator over all the chunks, that one included."""
    head = next(chunks, b"")
    return head, chain([head], chunks)


def gathered(chunks: Iterator[bytes]) -> BytesIO:
    whole = BytesIO()
    whole.writelines(chunks)
    whole.seek(0)
    return whole


def _chunks(stream: IO[Any]) -> Iterator[bytes]:
    """Yield a stream's bytes in chunks that are all full but for the last.

    That holds even for a stream that does not wait for its data.
    """
    chunk, has_waited = b"", False
    try:
        while (piece := stream.read(CHUNK_BYTES - len(chunk))) not in (b"", ""):
            if piece is None:
                has_waited = True
                time.sleep(_PAUSE_SECONDS)
                continue
            chunk += piece.encode(errors="replace") if isinstance(piece, str) else piece
            if len(chunk) >= CHUNK_BYTES:
                yield chunk
                chunk = b""
            # A terminal signals the end only once.
            elif not has_waited and hasattr(stream, "isatty") and stream.isatty():
                break
    except ValueError as error:
        raise SimongaError("unreadable", f"cannot be read: {error}") from None
    yield from [chunk] if chunk else []


def _limited(chunks: Iterator[bytes], size: int) -> Iterator[bytes]:
    done = 0
    for chunk in chunks:
        done += len(chunk)
        limits.check_file_size(done)
        if size:
            progress.advance("Reading", done, size)
        yield chunk


def _unpacked(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head, chunks = peek(chunks)
    return _limited(_gunzipped(chunks), 0) if head.startswith(_GZIP_MAGIC) else chunks


def _gunzipped(chunks: Iterator[bytes]) -> Iterator[bytes]:
    # These are imported late, as most files are not packed, and start-up time counts.
    import gzip
    import zlib

    try:
        with gzip.open(gathered(chunks)) as stream:
            yield from iter(lambda: stream.read(CHUNK_BYTES), b"")
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise SimongaError("unreadable", "the gzip data is damaged or cut short") from None
