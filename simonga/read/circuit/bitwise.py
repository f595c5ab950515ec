"""Running a circuit of H, permutation gates and H on all inputs at once.

Each qubit is a packed array of bits, one for each x, held as one Python integer.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simonga import progress
from simonga.bits import Integers, bit_string, pack_digits
from simonga.errors import SimongaError
from simonga.limits import MAX_CIRCUIT_WORK, check_memory, check_size
from simonga.read.circuit.steps import Step

_DIGITS_AT_ONCE = 1 << 22


class NotPlainError(Exception):
    """The error that says why a circuit is more than H gates, permutation gates and H gates.

    Only the circuit's state can then tell what f is.
    """


@dataclass(frozen=True)
class Run:
    """The final value of every qubit of a circuit, for every x.

    Bit x of `bits[q]` is the value of qubit q for that x. `inputs` are the qubits that hold x.
    """

    inputs: list[int]
    bits: list[int]

    def varies(self, qubit: int) -> bool:
        return self.bits[qubit].bit_count() not in (0, 1 << len(self.inputs))

    def values(self, inputs: list[int], outputs: Sequence[int]) -> Integers:
        """Return f(x) for each x, where these qubits hold the bits of x and of f(x) from the left.

        `inputs` are this run's inputs in any order, and may also include qubits that f ignores.
        """
        values = _numbers([self.bits[qubit] for qubit in outputs] or [0], len(self.inputs))
        if inputs == self.inputs:
            return values
        present = [self.inputs.index(qubit) for qubit in inputs if qubit in self.inputs]
        cube = values.reshape((2,) * len(present)).transpose(present)
        shape = [2 if qubit in self.inputs else 1 for qubit in inputs]
        return np.broadcast_to(cube.reshape(shape), (2,) * len(inputs)).flatten()


def run(oracle: Sequence[Step], inputs: list[int], closed: set[int], names: Sequence[str]) -> Run:
    """Run the oracle's permutation gates on every x, and check that they leave x as it is.

    `inputs` are the qubits of x, in the order of a string's bits. The oracle may move x to the
    `closed` qubits, which are those that get an H gate after it.
    """
    start = _first_bits(oracle, inputs, len(names))
    bits = applied(oracle, start, 1 << len(inputs))
    changed = [qubit for qubit in inputs if bits[qubit] != start[qubit]]
    if not changed and closed <= set(inputs):
        return Run(inputs, bits)
    ends = [end for qubit in inputs for end in closed if bits[end] == start[qubit]]
    if len(ends) == len(closed) == len({bits[end] for end in ends}) == len(inputs):
        return Run(ends, bits)
    if others := closed - set(inputs):
        raise NotPlainError(f"{names[min(others)]} gets an H gate after other gates")
    wrong = bits[changed[0]] ^ start[changed[0]]
    x = bit_string((wrong & -wrong).bit_length() - 1, len(inputs))
    raise SimongaError(
        "bad-value",
        f"the oracle changes its input qubit {names[changed[0]]}, first for x = {x}; "
        "U_f must leave x as it is, so check each gate's target, or name the inputs with --inputs",
    )


def applied(oracle: Sequence[Step], start: Sequence[int], size: int) -> list[int]:
    """Apply permutation gates to `size` basis states at once, and return each qubit's bits.

    Bit i of `start[q]` is the value of qubit q in state i.
    """
    bits, everywhere = list(start), (1 << size) - 1
    for done, step in enumerate(oracle):
        chosen = everywhere
        for qubit, value in step.controls:
            chosen &= bits[qubit] if value else bits[qubit] ^ everywhere
        if len(step.targets) == 1:
            bits[step.targets[0]] ^= chosen
        else:
            _permute(bits, step, chosen, everywhere)
        progress.advance("Running gates", done, len(oracle))
    return bits


def _first_bits(oracle: Sequence[Step], inputs: Sequence[int], count: int) -> list[int]:
    n = len(inputs)
    check_size(n)
    operations = sum(len(step.moves) * len(step.targets) + len(step.controls) for step in oracle)
    if operations << max(n, 14) > MAX_CIRCUIT_WORK:
        limit = f"2^{MAX_CIRCUIT_WORK.bit_length() - 1} bit operations"
        raise SimongaError("limit", f"at n = {n}, the gates pass the limit of {limit}")
    check_memory((count + n) << n >> 2, f"running {count:,} qubits on 2^{n} inputs")
    pattern = everywhere = (1 << (1 << n)) - 1
    bits = [0] * count
    for place, qubit in enumerate(inputs, 1):
        # This marks the x in which this bit is 0, starting from the marks for the bit before.
        pattern = (pattern ^ pattern << (1 << n - place)) & everywhere
        bits[qubit] = pattern ^ everywhere
    return bits


def _permute(bits: list[int], step: Step, chosen: int, everywhere: int) -> None:
    before = [bits[qubit] for qubit in step.targets]
    for old, new in step.moves:
        moved = chosen
        for place, values in enumerate(before):
            moved &= values if old >> place & 1 else values ^ everywhere
        for place, qubit in enumerate(step.targets):
            if (old ^ new) >> place & 1:
                bits[qubit] ^= moved


def _numbers(qubits: Sequence[int], n: int) -> Integers:
    """Return for each x the number that these qubits' values spell, from the left."""
    size = ((1 << n) + 7) // 8
    packed = np.array([np.frombuffer(bits.to_bytes(size, "little"), np.uint8) for bits in qubits])
    step = max(1, _DIGITS_AT_ONCE // (8 * len(qubits)))
    blocks = (
        np.unpackbits(packed[:, at : at + step], axis=1, bitorder="little")
        for at in range(0, size, step)
    )
    return np.concatenate([pack_digits(block.T) for block in blocks])[: 1 << n]
