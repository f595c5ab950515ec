"""Counts in a data frame or a Series, whose index may be outcomes or only the rows' labels."""

from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from simonga.errors import SimongaError, printable, quote
from simonga.limits import MAX_DECODED_BITS
from simonga.names import is_count, numbers_in

_SETTLES_IT = "give .tolist() if the values are shots, or .to_dict() if they are counts"


def is_series(thing: Any) -> bool:
    is_one_column = getattr(thing, "ndim", None) == 1 and not isinstance(thing, Mapping)
    return is_one_column and hasattr(thing, "items") and hasattr(thing, "index")


def series_as_counts_or_shots(series: Any, notes: list[str]) -> Any:
    """Return the Series itself if its index is the outcomes, or else its values as shots.

    A warning is added to `notes` if the other reading could be meant.
    """
    labels, values = np.asarray(series.index), series.tolist()
    if labels.dtype.kind not in "iu":
        return series
    if not _could_be_counts(values):
        return values
    # value_counts gives its result one of these names.
    if series.name in ("count", "proportion"):
        return series
    if np.array_equal(labels, np.arange(len(labels))):
        if series.index.name is not None:
            notes.append(f"took the values of the Series for shots; {_SETTLES_IT}")
        return values
    if not any(isinstance(value, float) and value % 1 for value in values):
        notes.append(
            "took the index of the Series for outcomes, though it may hold old row labels; "
            + _SETTLES_IT
        )
    return series


def _could_be_counts(values: list[Any]) -> bool:
    """Tell whether the values could be counts, which bit strings and rows of bits cannot."""
    if all(isinstance(value, str) for value in values):
        text = "".join(values)
        return text.isdecimal() and bool(text.strip("01"))
    return all(isinstance(value, Real) for value in values)


def frame_as_shots(frame: Any, n: int | None, notes: list[str]) -> Any:
    """Return the shots in a data frame, and add any warnings to `notes`.

    Each row is a shot, unless the frame lies on its side, as polars makes it from a list of rows. A
    frame is taken to do so if it is wider than tall, or too narrow for n, unless pandas has named
    its columns. A frame of outcomes and their counts is refused.
    """
    (height, width), titles = frame.shape, list(map(str, frame.columns))
    if width == 1 and height != n:
        return frame[frame.columns[0]]
    cells = frame.to_numpy()
    if height and width > 1 and (title := _title_of_counts(cells, titles)):
        cause = f"the frame has outcomes, and their counts under {quote(title)}"
        raise SimongaError("bad-value", f"{cause}; give a dict, as in dict(zip(outcomes, counts))")
    is_too_narrow = n is not None and width < n <= height and cells.dtype.kind in "biu"
    # In pandas, columns that have names are always bits.
    may_lie_on_its_side = not hasattr(frame, "index") or titles == list(map(str, range(width)))
    is_on_its_side = may_lie_on_its_side and (width > height or is_too_narrow)
    shots = width if is_on_its_side else height
    if may_lie_on_its_side and n in (None, shots) and shots <= MAX_DECODED_BITS:
        side = "column" if is_on_its_side else "row"
        notes.append(f"took each {side} of the frame for a shot; a list of rows leaves no doubt")
    numbers = list(map(numbers_in, titles))
    if numbers not in (sorted(numbers), sorted(numbers, reverse=True)):
        order = printable(" ".join(titles))
        notes.append(f"took the bits of an outcome in the order {order}; sort the columns")
    return cells.T if is_on_its_side else cells


def _title_of_counts(cells: Any, titles: list[str]) -> str | None:
    """Return the title of the frame's column of counts, or None if it has no such column.

    A column of numbers holds counts if it follows a column of text, or if its name says so.
    """
    follows_text = len(titles) == 2 and isinstance(cells[0, 0], str)
    for title, column in zip(titles[::-1], cells.T[::-1], strict=True):
        if not isinstance(column[0], Real):
            continue
        if follows_text or _is_named_as_counts(title, column):
            return title
    return None


def _is_named_as_counts(title: str, column: Any) -> bool:
    """Tell whether a column is named like counts, and holds more than 0 and 1.

    A column of only 0 and 1 is a bit of the outcome, whatever its name.
    """
    has_the_name = is_count(title) or title in ("proportion", "len", "freq")
    return has_the_name and not set(column) <= {0, 1}
