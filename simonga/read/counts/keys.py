"""Which bits of a measured key are x."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from simonga.bits import Integers, needed_width
from simonga.errors import SimongaError, counted
from simonga.limits import MAX_DECODED_BITS
from simonga.read.sheet.digits import side_by_side


@dataclass(frozen=True)
class WantedBits:
    """The bits of each measured key that hold x: `n` bits, from the end that `take` names.

    Unless the user `is_asking` for them by an option, cutting the keys brings a warning. A circuit
    overrides all this: `places` gives the bits of x for each width of key.
    """

    n: int | None
    take: str = "right"
    is_asking: bool = True
    places: Mapping[int, Sequence[int]] = field(default_factory=dict)


class BitsOfX(NamedTuple):
    """The `n` bits of x from each key, as `outcomes`, with a warning in `notes` for each guess.

    `left_bits` and `is_whole_key` say which other bits could be x, as in a `Histogram`.
    """

    outcomes: Integers
    n: int
    notes: Sequence[str] = ()
    left_bits: int | None = None
    is_whole_key: bool = False


def bits_of_x(keys: Integers, width: int | None, groups: list[int], wanted: WantedBits) -> BitsOfX:
    """Cut the bits of x out of each key.

    Only bit strings have a `width`, and `groups` are the sizes of their registers, from the left.
    """
    bits = width or needed_width(keys)
    # Numbers may have lost leading zeros, so the narrowest width that holds them will do.
    fitting = [size for size in wanted.places if size == bits or (not width and size > bits)]
    if fitting and (width or bits > (wanted.n or 0)):
        places = wanted.places[min(fitting)]
        _check_size(len(places))
        return BitsOfX(
            side_by_side([keys >> at & 1 for at in places], [1] * len(places)), len(places)
        )

    notes, is_right = [], wanted.take == "right"
    if width and (idle := _idle_registers(keys, groups[:: -1 if is_right else 1], wanted)):
        width -= sum(idle)
        keys = keys >> sum(idle) if is_right else keys
        groups = groups[: -len(idle)] if is_right else groups[len(idle) :]
        notes.append(
            f"passed over the {wanted.take}most {counted(sum(idle), 'bit')}, a register that is 0 "
            "in every shot; remove it from the keys, or give the circuit with --table"
        )
    n = _size(keys, width, groups, wanted, notes)
    if width and not is_right:
        keys = keys >> width - n
    outcomes = keys & (1 << n) - 1 if needed_width(keys) > n else keys
    left_bits = _left_end(width, groups, wanted) if width else None
    return BitsOfX(outcomes, n, notes, left_bits, is_right and not wanted.n and n == width)


def _left_end(width: int, groups: list[int], wanted: WantedBits) -> int | None:
    """Return the n with which x could be read from the left end of the keys instead.

    Return None if that end was taken already, or if x cannot be there.
    """
    if wanted.take == "left":
        return None
    if wanted.n:
        return wanted.n if wanted.n < width else None
    return groups[0] if max(groups) > 1 < len(groups) else (width + 1) // 2 if width > 2 else None


def _idle_registers(keys: Integers, groups: list[int], wanted: WantedBits) -> list[int]:
    """Return the sizes of the registers at the wanted end of the keys that are 0 in every shot.

    `groups` are the sizes of all registers, starting from that end.
    """
    if len(groups) < 2 or max(groups) == 1 or not (ones := int(np.bitwise_or.reduce(keys))):
        return []
    is_right = wanted.take == "right"
    zeros = (ones & -ones).bit_length() - 1 if is_right else sum(groups) - ones.bit_length()
    most = min(zeros, sum(groups) - (wanted.n or 1))
    return [size for size, end in zip(groups, accumulate(groups), strict=True) if end <= most]


def _size(
    keys: Integers, width: int | None, groups: list[int], wanted: WantedBits, notes: list[str]
) -> int:
    n, take = wanted.n, wanted.take
    if n is None and not width:
        n = needed_width(keys)
        notes.append(
            f"took n = {n} from the largest outcome; if leading bits were always 0, pass -n"
        )
    elif n is None and max(groups) > 1 < len(groups):
        n = groups[-1 if take == "right" else 0]
        notes.append(
            f"took the {take}most register for the outcome; -n and --take choose other bits"
        )
    elif n and not wanted.is_asking and n < (bits := width or needed_width(keys)):
        notes.append(
            f"the keys have {bits} bits and the table has n = {n}, so took their rightmost {n}; "
            "-n or --take says which are meant"
        )
    _check_size(n := n or width or 1)
    if width and width < n:
        cause = f"n is {n}, but the outcomes have only {counted(width, 'bit')}"
        raise SimongaError("bad-value", cause)
    if take == "left" and not width:
        cause = "--take left needs outcomes that are bit strings, as numbers have no width"
        raise SimongaError("usage", cause)
    return n


def _check_size(n: int) -> None:
    if n > MAX_DECODED_BITS:
        limit = f"the limit is n = {MAX_DECODED_BITS}, and -n keeps only the first register"
        raise SimongaError("limit", f"the outcomes have {n:,} bits; {limit}")
