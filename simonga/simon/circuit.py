"""The oracle U_f as reversible gates."""

import numpy as np

from simonga.bits import unpack_digits
from simonga.errors import SimongaError
from simonga.limits import MAX_QASM_INPUT_BITS, MAX_QASM_OUTPUT_BITS
from simonga.table import TruthTable

# A gate is a NOT on one output bit, controlled by some input bits. Bit 0 is the rightmost.
Gate = tuple[list[int], int]


def oracle_gates(table: TruthTable) -> list[Gate]:
    """Build the oracle U_f from controlled NOT gates.

    There is one gate for each term of f's algebraic normal form, so a linear f needs only CNOTs.
    """
    if table.n > MAX_QASM_INPUT_BITS or table.m > MAX_QASM_OUTPUT_BITS:
        raise SimongaError(
            "limit",
            f"a circuit is limited to n = {MAX_QASM_INPUT_BITS} and m = {MAX_QASM_OUTPUT_BITS}; "
            f"this table has n = {table.n} and m = {table.m}",
        )
    monomials = table.values.copy()
    for bit in range(table.n):
        pairs = monomials.reshape(-1, 2, 1 << bit)
        pairs[:, 1] ^= pairs[:, 0]
    present = unpack_digits(monomials, table.m)[:, ::-1] & 1
    return [
        ([bit for bit in range(table.n) if controls >> bit & 1], target)
        for controls, target in np.argwhere(present).tolist()
    ]
