"""Running a circuit of H, permutation gates and H on all inputs at once.

Each qubit is a packed array of bits, one for each x, held as one Python integer.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from simonga import progress
from simonga.bits import bit_string
from simonga.errors import SimongaError, quote
from simonga.formats.circuit.steps import H, Step
from simonga.limits import MAX_CIRCUIT_WORK, check_memory, check_size


class NotPlainError(Exception):
    """The circuit is not H, permutations and H, for this reason. Only its state can tell more."""


@dataclass(frozen=True)
class Run:
    """Bit x of `bits[q]` is the value of qubit q for that x, whose own bits are the `inputs`."""

    inputs: list[int]
    bits: list[int]

    def varies(self, qubit: int) -> bool:
        return self.bits[qubit].bit_count() not in (0, 1 << len(self.inputs))


def layers(gates: Sequence[Step], names: Sequence[str]) -> tuple[list[int], list[Step], set[int]]:
    """The qubits that begin with H, the gates between, and the qubits that end with H."""
    opened: list[int] = []
    oracle: list[Step] = []
    closed: set[int] = set()
    used: set[int] = set()
    for gate in gates:
        qubits = gate.qubits
        if not gate.moves and (gate.matrix is not H or len(qubits) > 1):
            where = ", ".join(names[qubit] for qubit in qubits[:4]) + ", ..." * (len(qubits) > 4)
            raise NotPlainError(
                f"{quote(gate.name)} on {where} is no permutation of the basis states"
            )
        if closed and (late := closed.intersection(qubits)):
            raise NotPlainError(
                f"{quote(gate.name)} uses {names[min(late)]} after its second H gate"
            )
        if gate.moves:
            oracle.append(gate)
        elif qubits[0] in used:
            closed.add(qubits[0])
        else:
            opened.append(qubits[0])
        used.update(qubits)
    return opened, oracle, closed


def run(oracle: Sequence[Step], inputs: list[int], closed: set[int], names: Sequence[str]) -> Run:
    """`inputs` are in the order of a string's bits. They may end on the `closed` qubits instead."""
    start = _first_bits(oracle, inputs, len(names))
    bits, everywhere = list(start), (1 << (1 << len(inputs))) - 1
    for done, step in enumerate(oracle):
        chosen = everywhere
        for qubit, value in step.controls:
            chosen &= bits[qubit] if value else bits[qubit] ^ everywhere
        if len(step.targets) == 1:
            bits[step.targets[0]] ^= chosen
        else:
            _permute(bits, step, chosen, everywhere)
        progress.advance("Running gates", done, len(oracle))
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
        # The x in which this bit is 0, from those of the bit before.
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
