"""Running a circuit's oracle on all inputs at once.

Each qubit is a packed array of bits, one for each x, held as one Python integer.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from simonga import progress
from simonga.bits import Integers, bit_string, pack_digits
from simonga.errors import SimongaError, missing_extra, quote
from simonga.formats.circuit.registers import Registers
from simonga.formats.options import ReadOptions
from simonga.limits import MAX_CIRCUIT_WORK, check_circuit_size, check_memory, check_size
from simonga.table import Reading, TruthTable

if TYPE_CHECKING:
    from simonga.formats.circuit.gates import Step

_DIGITS_AT_ONCE = 1 << 22


def circuit_table(
    circuit: Any,
    *,
    n: int | None = None,
    inputs: str | None = None,
    outputs: str | None = None,
    qubit0: str | None = None,
) -> TruthTable:
    """The function that a Qiskit circuit computes: a whole Simon circuit, or a bare oracle."""
    return oracle_table(
        circuit, ReadOptions(n=n, inputs=inputs, outputs=outputs, qubit0=qubit0), False
    )


def oracle_table(circuit: Any, options: ReadOptions, is_from_qasm: bool) -> TruthTable:
    try:
        from qiskit import QuantumCircuit

        from simonga.formats.circuit.gates import Flattener
    except ImportError:
        raise missing_extra("a circuit", "Qiskit", "circuits") from None
    if not isinstance(circuit, QuantumCircuit):
        raise SimongaError(
            "usage", f"circuit_table takes a QuantumCircuit, not {type(circuit).__name__}"
        )
    options.refuse_unused("a circuit", "layout", "radix")
    check_circuit_size(circuit.num_qubits, len(circuit.data))
    registers = Registers(circuit)
    oracle, opened, closed = _oracle(
        Flattener(registers.names, is_from_qasm).steps(circuit), registers.names
    )
    inputs = registers.inputs(opened, options)
    if not inputs:
        raise SimongaError("missing-rows", "the circuit has no input qubits")
    if others := [qubit for qubit in opened if qubit not in inputs]:
        raise SimongaError(
            "bad-value", f"{registers.names[others[0]]} gets an H gate, but is no input"
        )
    # From here on, qubits stand in the order of a string's bits.
    order = 1 if options.qubit0 == "left" else -1
    inputs = inputs[::order]
    state = _run(oracle, inputs, registers.names)

    def varies(qubit: int) -> bool:
        return state[qubit].bit_count() not in (0, 1 << len(inputs))

    outputs = registers.outputs(inputs, varies, options)
    dirty = [q for q in range(len(state)) if q not in inputs and q not in outputs and varies(q)]
    notes = []
    if dirty:
        notes.append(
            f"left dirty: {registers.spelt(dirty)}; a work qubit that still depends on x "
            "spoils the "
            "interference, so it counts as output until it is uncomputed"
        )
    if closed and (unclosed := [qubit for qubit in opened if qubit not in closed]):
        notes.append(
            f"no closing H gate on {registers.spelt(unclosed)}; the circuit's outcomes will differ"
        )
    outputs = (outputs + dirty)[::order]
    check_size(len(inputs), len(outputs))
    kind = "a Simon circuit" if opened else "an oracle circuit"
    layout = f"{kind} from x = {registers.spelt(inputs)} to f(x) = {registers.spelt(outputs)}"
    reading = Reading(layout, None, 2, tuple(notes), tuple(registers.names[q] for q in inputs))
    values = _numbers([state[qubit] for qubit in outputs], len(inputs))
    return TruthTable(len(inputs), options.output_bits or len(outputs), values, reading=reading)


def _oracle(
    steps: Sequence["Step"], names: Sequence[str]
) -> tuple[list["Step"], list[int], set[int]]:
    """The gates between the opening and the closing H gates, and the qubits that get those."""
    oracle, opened, closed, used = [], [], set[int](), set[int]()
    ended: dict[int, str] = {}
    for step in steps:
        qubits = [*step.targets, *(qubit for qubit, _ in step.controls)]
        qubit, cause = qubits[0], None
        if step.moves:
            oracle.append(step)
            if ended and (late := [q for q in qubits if q in ended]):
                cause = f"the gate {quote(step.name)} uses {names[late[0]]} after {ended[late[0]]}"
        elif step.name == "measure":
            ended.setdefault(qubit, "its measurement")
        elif step.name == "reset":
            cause = f"{names[qubit]} is reset midway" if qubit in used else None
        elif qubit not in used:
            opened.append(qubit)
        elif qubit in opened and qubit not in ended:
            closed.add(qubit)
            ended[qubit] = "its second H gate"
        else:
            cause = f"{names[qubit]} gets an H gate after {ended.get(qubit, 'other gates')}"
        if cause:
            rule = (
                "a Simon circuit is H on each input, gates that permute the basis states, "
                "and H again"
            )
            raise SimongaError("bad-value", f"{cause}; {rule}")
        used.update(qubits if step.name != "reset" else ())
    return oracle, opened, closed


def _run(oracle: Sequence["Step"], inputs: Sequence[int], names: Sequence[str]) -> list[int]:
    n = len(inputs)
    check_size(n)
    if (
        sum(len(step.moves) * len(step.targets) + len(step.controls) for step in oracle)
        << max(n, 14)
        > MAX_CIRCUIT_WORK
    ):
        cause = (
            f"at n = {n}, the gates pass the limit of 2^{MAX_CIRCUIT_WORK.bit_length() - 1} "
            "bit operations"
        )
        raise SimongaError("limit", cause)
    check_memory((len(names) + n) << n >> 2, f"running {len(names):,} qubits on 2^{n} inputs")
    everywhere, state = (1 << (1 << n)) - 1, [0] * len(names)
    pattern = everywhere
    for place, qubit in enumerate(inputs, 1):
        # The x in which this bit is 0, from those of the bit before.
        pattern = (pattern ^ pattern << (1 << n - place)) & everywhere
        state[qubit] = pattern ^ everywhere
    start = list(state)

    for done, step in enumerate(oracle):
        chosen = everywhere
        for qubit, value in step.controls:
            chosen &= state[qubit] if value else state[qubit] ^ everywhere
        if len(step.targets) == 1:
            state[step.targets[0]] ^= chosen
        else:
            _permute(state, step, chosen, everywhere)
        progress.advance("Running gates", done, len(oracle))
    for qubit in inputs:
        if changed := state[qubit] ^ start[qubit]:
            x = bit_string((changed & -changed).bit_length() - 1, n)
            cause = (
                f"the oracle changes its input qubit {names[qubit]}, first for x = {x}; "
                "U_f must leave x as "
                "it is, so check each gate's target, or name the inputs with --inputs"
            )
            raise SimongaError("bad-value", cause)
    return state


def _permute(state: list[int], step: "Step", chosen: int, everywhere: int) -> None:
    before = [state[qubit] for qubit in step.targets]
    for old, new in step.moves:
        moved = chosen
        for place, bits in enumerate(before):
            moved &= bits if old >> place & 1 else bits ^ everywhere
        for place, qubit in enumerate(step.targets):
            if (old ^ new) >> place & 1:
                state[qubit] ^= moved


def _numbers(qubits: Sequence[int], n: int) -> Integers:
    """For each x, the number that these qubits spell from the left."""
    size = ((1 << n) + 7) // 8
    packed = np.array([np.frombuffer(bits.to_bytes(size, "little"), np.uint8) for bits in qubits])
    step = max(1, _DIGITS_AT_ONCE // (8 * len(qubits)))
    blocks = (
        np.unpackbits(packed[:, at : at + step], axis=1, bitorder="little")
        for at in range(0, size, step)
    )
    return np.concatenate([pack_digits(block.T) for block in blocks])[: 1 << n]
