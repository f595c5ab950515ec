"""The public functions that span several layers."""

from collections.abc import Iterable, Mapping

from simonga.formats.counts import counts_of
from simonga.simon.decoding import Decoding, decode_histogram


def decode(
    counts: Mapping[str | int, float] | Iterable[str | int],
    n: int | None = None,
    *,
    take: str = "right",
) -> Decoding:
    """s from measured counts, or None in its place if they do not support one.

    >>> decode({"000": 260, "001": 243, "110": 251, "111": 239, "010": 7}).s
    '110'
    """
    return decode_histogram(counts_of(counts, n, take))
