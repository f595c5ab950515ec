"""Compares a table with its reference, to tell whether they are the same function."""

from dataclasses import dataclass, replace

import numpy as np

from simonga.bits import Integers
from simonga.table import TruthTable


@dataclass(frozen=True)
class Likeness:
    """The result of comparing a table with its reference, which has this `name`, `n` and `m`.

    `rows` is the number of rows on which they differ. The first is `x`, where the table and the
    reference have these `outputs`. If the comparison `is_by_collisions`, a row differs if other
    inputs share its output, and `partner` is an input that shares it with x in only one of the two.
    It `is_for_the_mask` if the user asked for that comparison. `reference_mask` is then the first
    other input that shares its output with 0 in the reference, or 0 if none does.
    """

    name: str
    n: int
    m: int
    is_by_collisions: bool
    is_for_the_mask: bool
    is_same: bool = False
    rows: int = 0
    x: int = 0
    outputs: tuple[int, int] = (0, 0)
    has_same_collisions: bool = False
    partner: int = 0
    is_partner_in_reference: bool = False
    reference_mask: int = 0


def likeness(
    table: TruthTable, reference: TruthTable, name: str, same_mask: bool = False
) -> Likeness:
    """Compare a table with its reference, row by row.

    With `same_mask`, only which inputs share an output is compared. That is also so if either is a
    whole circuit, as routing may reorder its output bits.
    """
    has_a_whole_circuit = any(t.reading and t.reading.is_whole_circuit for t in (table, reference))
    is_by_collisions = same_mask or has_a_whole_circuit
    is_same = np.array_equal(table.values, reference.values)
    found = Likeness(name, reference.n, reference.m, is_by_collisions, same_mask, is_same)
    if is_same or table.n != reference.n:
        return found
    differs = table.values != reference.values
    regrouped = _is_regrouped(table, reference)
    if is_by_collisions:
        differs = regrouped
    if not differs.any():
        return replace(found, is_same=True)
    x = int(differs.argmax())
    ours, theirs = (t.values == t.values[x] for t in (table, reference))
    partner = int((ours != theirs).argmax())
    return replace(
        found,
        rows=int(np.count_nonzero(differs)),
        x=x,
        outputs=(int(table.values[x]), int(reference.values[x])),
        has_same_collisions=not regrouped.any(),
        partner=partner,
        is_partner_in_reference=bool(theirs[partner]),
        reference_mask=_first_partner_of_zero(reference) if same_mask else 0,
    )


def _first_partner_of_zero(table: TruthTable) -> int:
    partners = np.flatnonzero(table.values == table.values[0])[1:]
    return int(partners[0]) if len(partners) else 0


def _is_regrouped(one: TruthTable, other: TruthTable) -> Integers:
    """Tell for each x whether the inputs that share its output differ between the two tables."""
    in_both = _group_sizes(one.ranks.astype(np.int64) << one.n | other.ranks)
    is_regrouped: Integers = (in_both != _group_sizes(one.ranks)) | (
        in_both != _group_sizes(other.ranks)
    )
    return is_regrouped


def _group_sizes(labels: Integers) -> Integers:
    """Count for each place how many places have the same label."""
    _, group, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    return sizes[group]
