"""Finds a number that a table gives twice, as in 4 (100), and the options that read it once.

Each form of such a number is a column of its own. A reading may take the two for x and f(x), or
join them into one output.

>>> columns = Selection.of("x_dec: 0 1 2 3", "y_dec: 2 0 3 1", "y_bin: 10 00 11 01")
>>> print(as_typed(options_for_each_number_once(columns, all_rows=True)))
--inputs 1 --outputs 3 --radix 2
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from simonga import names
from simonga.read.options import ReadOptions
from simonga.read.sheet.cells import plain
from simonga.read.sheet.columns import Column
from simonga.read.sheet.restated import (
    IN_BRACKETS,
    agreed_bits,
    names_a_radix,
    places_by_name,
    radix_in,
)
from simonga.read.tables.guessed.plans import Selection


def options_for_each_number_once(columns: Selection, all_rows: bool) -> ReadOptions | None:
    """Return the options that read x and f(x) from their bits alone, if either is restated.

    Brackets or names must say that a column restates another, and only x and f(x) may be left. The
    two must agree in `all_rows`, or else in the first few, which is far quicker to see. If any of
    that fails, or if the user has picked the columns, return None.
    """
    every, options = columns.every, columns.options
    if len(every) not in (3, 4) or options.picks_columns or options.layout or columns.sheet.turned:
        return None
    groups = _grouped_by_brackets(columns)
    if len(groups) != 2:
        groups = _grouped_by_names(every)
    if len(groups) != 2:
        return None
    x, y = (_place_to_read(group, every, all_rows) for group in groups)
    if x is None or y is None:
        return None
    radix = 2 if len(groups[1]) == 2 else options.radix or radix_in(every[y].name)
    return replace(options, inputs=str(x + 1), outputs=str(y + 1), radix=radix)


def as_typed(options: ReadOptions) -> str:
    radix = f" --radix {options.radix}" if options.radix else ""
    return f"--inputs {options.inputs} --outputs {options.outputs}{radix}"


def numbers_of_columns_in_brackets(columns: Selection, lines: Iterable[str]) -> list[int]:
    """List the columns, counted from 1, that restate the one before in brackets on these lines."""
    in_brackets = {pair for line in lines for pair in IN_BRACKETS.findall(line.lower())}
    numbers = []
    for number, (before, column) in enumerate(pairwise(columns.every), 2):
        pairs = list(zip(_bare(before.head), _bare(column.head), strict=False))
        if in_brackets.intersection(pairs) and agreed_bits(pairs):
            numbers.append(number)
    return numbers


def _grouped_by_brackets(columns: Selection) -> list[list[int]]:
    """Group the places of the columns, so that one in brackets joins the one before it."""
    # A tab, or padding, may stand before the bracket.
    lines = (" ".join(line.split()) for line in columns.sheet.frame.pattern.examples)
    in_brackets, groups = numbers_of_columns_in_brackets(columns, lines), list[list[int]]()
    for place in range(len(columns.every)):
        if place + 1 in in_brackets and len(groups[-1]) == 1:
            groups[-1].append(place)
        else:
            groups.append([place])
    return groups


def _grouped_by_names(every: list[Column]) -> list[list[int]]:
    """Group the places of columns such as y_dec and y_bin, with x first, or return no groups."""
    by_name = places_by_name([column.name for column in every])
    groups = list(by_name.values())
    for group in groups:
        if len(group) > 1 and not _differ_by_radix([every[at].name for at in group]):
            return []
    has_x_last = names.split_by_names(list(by_name)) == ([1], [0])
    return groups[::-1] if has_x_last else groups


def _differ_by_radix(titles: list[str]) -> bool:
    """Tell whether these are two names that say different radices, and have the same numbers.

    >>> _differ_by_radix(["y", "y_bin"]), _differ_by_radix(["y1_bin", "y0_bin"])
    (True, False)
    """
    radices = {(names_a_radix(title), radix_in(title)) for title in titles}
    numbers = {tuple(names.numbers_in(title)) for title in titles}
    return len(titles) == len(radices) == 2 and len(numbers) == 1


def _place_to_read(group: list[int], every: list[Column], all_rows: bool) -> int | None:
    """Return the place of a lone column, or that of a pair's bits, or None if a pair disagrees."""
    if len(group) == 1:
        return group[0]
    cells = [_bare(every[at].cells() if all_rows else every[at].head) for at in group]
    bits = agreed_bits(list(zip(*cells, strict=True)))
    return next((at for at, own in zip(group, cells, strict=True) if _prefixed(own) == bits), None)


def _bare(cells: Iterable[str]) -> list[str]:
    return [plain(cell).strip("()[]") for cell in cells]


def _prefixed(cells: Iterable[str]) -> list[str]:
    return ["0b" + cell.removeprefix("0b") for cell in cells]
