r"""Kets and brackets make more columns than a person sees, and these warnings say if it matters.

>>> columns = Selection.of("00 01 10 11", "00 00 00 00", "00 01 10 11", "10 01 10 01")
>>> plan = columns.plan(columns.data[:1], columns.data[1:])
>>> print(*doubts_about_hidden_columns(plan, columns)[0].split("; "), sep="\n")
took three columns for f(x), though one repeats x, as in |x>|0> |x>|f(x)>
pass --inputs 1 --outputs 4 if the last alone is f(x)
"""

import re

from simonga.errors import quote
from simonga.read.tables.guessed.plans import Plan, Selection
from simonga.read.tables.guessed.restating import numbers_of_columns_in_brackets


def doubts_about_hidden_columns(plan: Plan, columns: Selection) -> list[str]:
    if columns.options.picks_columns:
        return _about_picked_numbers(plan, columns)
    return _about_kets(plan, columns)


def _about_kets(plan: Plan, columns: Selection) -> list[str]:
    """Warn if three columns were joined as f(x), and the second of them repeats x.

    Without an arrow, |x>|0> |x>|f(x)> is read so.
    """
    if (len(plan.inputs), len(plan.outputs)) != (1, 3):
        return []
    x, again = plan.inputs[0], plan.outputs[1]
    copies = sum(first == second for first, second in zip(x.head, again.head, strict=False))
    # With two rows, any column may equal x by chance.
    has_kets = re.search(r"\d[>}\u27e9]|\|\d", "".join(columns.sheet.frame.pattern.examples))
    if 2 * copies <= len(x.head) or not (x.size > 2 or has_kets):
        return []
    first, last = (columns.every.index(column) + 1 for column in (x, plan.outputs[-1]))
    return [
        "took three columns for f(x), though one repeats x, as in |x>|0> |x>|f(x)>; "
        f"pass --inputs {first} --outputs {last} if the last alone is f(x)"
    ]


def _about_picked_numbers(plan: Plan, columns: Selection) -> list[str]:
    """Warn if --inputs or --outputs pick columns by number past one that stands in brackets.

    The 6 of 110 (6) is a column too, so the later ones have other numbers than they seem to.
    """
    options = columns.options
    choices = f"{options.inputs or ''},{options.outputs or ''}".split(",")
    ranges = (choice for choice in choices if re.fullmatch(r" *[0-9]+(?:-[0-9]+)? *", choice))
    furthest = max(map(int, re.findall("[0-9]{1,9}", " ".join(ranges))), default=0)
    restated = numbers_of_columns_in_brackets(columns, columns.sheet.frame.pattern.examples)
    # Whoever names a column past all that a person sees has counted the hidden ones too.
    is_visible = furthest <= len(columns.every) - len(restated)
    if not (restated and restated[0] <= furthest and is_visible):
        return []
    x, y = plan.first_row()
    return [
        f"the number in brackets counts as column {restated[0]}, so the "
        f"first row has x = {quote(x)} and f(x) = {quote(y)}; "
        "check --inputs and --outputs, or remove the numbers in brackets"
    ]
