"""From a circuit to its truth table."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from simonga.bits import Integers, pack_digits
from simonga.errors import SimongaError
from simonga.formats.circuit import bitwise
from simonga.formats.circuit.bitwise import NotPlainError, Run
from simonga.formats.circuit.gates import Flattener
from simonga.formats.circuit.inputs import ignored_inputs, run_from_state
from simonga.formats.circuit.registers import Registers
from simonga.formats.circuit.state import State
from simonga.formats.circuit.wiring import wired
from simonga.formats.options import ReadOptions
from simonga.limits import MAX_QASM_OUTPUT_BITS, check_circuit_size, check_size
from simonga.table import Reading, TruthTable

_DIGITS_AT_ONCE = 1 << 22
_ADVICE = (
    "a bare oracle is made of x, cx, ccx, swap and the like, so give it before it is transpiled, "
    "or give the whole Simon circuit with its measurements"
)


class CircuitReader:
    """By its permutation gates if it has no others than H, and else by its state."""

    def __init__(self, circuit: Any, options: ReadOptions, is_from_qasm: bool) -> None:
        options.refuse_unused("a circuit", "layout", "radix")
        check_circuit_size(circuit.num_qubits, len(circuit.data))
        self._options, self._registers = options, Registers(circuit)
        self._wiring = wired(Flattener(is_from_qasm).steps(circuit), self._registers.names)
        self._registers.names = self._wiring.names
        self._measured = self._registers.by_classical_register(self._wiring.measured)
        self._picked = None if options.inputs is None else self._registers.picked(options.inputs)
        self._order = 1 if options.qubit0 == "left" else -1
        self._notes: list[str] = []
        self._is_whole = self._is_plain = True

    def table(self) -> TruthTable:
        try:
            run = self._run_bitwise()
        except NotPlainError as reason:
            self._is_whole, self._is_plain = True, False
            run = self._run_from_state(str(reason))
        inputs = self._inputs(run)[:: self._order]
        outputs = self._outputs(run, inputs)[:: self._order]
        check_size(len(inputs), len(outputs))
        values = _numbers([run.bits[qubit] for qubit in outputs] or [0], len(run.inputs))
        if inputs != run.inputs:
            present = [run.inputs.index(qubit) for qubit in inputs if qubit in run.inputs]
            cube = values.reshape((2,) * len(present)).transpose(present)
            shape = [2 if qubit in run.inputs else 1 for qubit in inputs]
            values = np.broadcast_to(cube.reshape(shape), (2,) * len(inputs)).flatten()
        spelt, names = self._registers.spelt, self._registers.names
        kind = "a Simon circuit" if self._is_whole else "an oracle circuit"
        layout = f"{kind} from x = {spelt(inputs)} to f(x) = {spelt(outputs) or 0}"
        reading = Reading(layout, None, 2, tuple(self._notes), tuple(names[q] for q in inputs))
        m = self._options.output_bits or max(1, len(outputs))
        return TruthTable(len(inputs), m, values, reading=reading)

    def _run_bitwise(self) -> Run:
        registers, n = self._registers, self._options.n
        opened, oracle, closed = bitwise.layers(self._wiring.gates, registers.names)
        controls = {qubit for step in oracle for qubit, _ in step.controls}
        targets = {qubit for step in oracle for qubit in step.targets}
        # For a constant f, a transpiler leaves no H at all.
        is_constant = not controls and targets.isdisjoint(self._wiring.measured.values())
        self._is_whole = bool(opened or (self._measured and is_constant))
        if self._picked:
            inputs = self._picked
        elif self._is_whole and (self._measured or n in (None, len(opened))):
            inputs = self._wiring.in_order(opened)
        else:
            inputs = registers.oracle_inputs(oracle, n, self._notes)
        if others := [qubit for qubit in opened if qubit not in inputs]:
            raise NotPlainError(f"{registers.names[others[0]]} gets an H gate, but is no input")
        run = bitwise.run(oracle, inputs[:: self._order], closed, registers.names)
        unclosed = sorted(set(run.inputs).intersection(opened) - closed)
        if unclosed and (closed or set(unclosed) & set(self._wiring.measured.values())):
            lacking = f"no closing H gate on {registers.spelt(unclosed)}"
            self._notes.append(f"{lacking}; add it, or the outcomes will differ")
        if (idle := sorted(controls - targets - set(inputs))) and not self._picked:
            stuck = f"{registers.spelt(idle)} controls gates, but is always 0"
            self._notes.append(f"{stuck}; if it is an input, give it its H gates or pass --inputs")
        return run

    def _run_from_state(self, reason: str) -> Run:
        try:
            state = State(self._wiring.gates, len(self._registers.names))
        except SimongaError as limit:
            limit.cause += f" ({reason})"
            raise
        if not self._measured:
            if not state.varying:
                raise SimongaError("bad-value", f"{reason}; {_ADVICE}")
            if not self._picked and not self._options.n:
                self._notes.append("no measurements say which qubits are x; add them, or pass -n")
        elif not state.varying and any(len(gate.qubits) > 1 for gate in self._wiring.gates):
            self._notes.append(f"took f to be constant, as no qubit varies; {_ADVICE}")
        measured = self._measured or [list(range(len(self._registers.names)))]
        picked = self._picked and self._picked[::-1]
        return run_from_state(
            state, measured, picked, self._options.n, self._registers, self._notes
        )

    def _inputs(self, run: Run) -> list[int]:
        """From the lowest bit of x."""
        if self._picked or not self._is_whole:
            return self._picked or sorted(run.inputs)
        n, gates = self._options.n, self._wiring.gates
        measured = self._measured or [list(range(len(run.bits)))] * bool(n)
        # Among rotations and routing, any qubit may be a target.
        targets = {qubit for gate in gates if self._is_plain for qubit in gate.targets}
        inputs = run.inputs + ignored_inputs(
            run, measured, targets, n, self._registers, self._notes
        )
        if not inputs:
            raise SimongaError("missing-rows", "the circuit has no input qubits")
        unread = sorted(set(inputs) - set(self._wiring.measured.values()))
        if 0 < len(unread) < len(inputs):
            lacking = f"the input {self._registers.spelt(unread)} is not measured"
            self._notes.append(f"{lacking}; measure it, or pass --inputs")
        return self._wiring.in_order(inputs)

    def _outputs(self, run: Run, inputs: Sequence[int]) -> list[int]:
        if self._is_whole and not run.inputs and len(inputs) == len(run.bits):
            # A constant f needs no qubit.
            return []
        outputs = self._registers.outputs(inputs, run.varies, self._options)
        # On a device, most qubits have no part in f.
        most = MAX_QASM_OUTPUT_BITS if self._is_plain else 2 * len(inputs)
        is_on_a_device = self._measured and self._is_whole and len(outputs) > most
        if is_on_a_device and not self._options.outputs:
            outputs = [qubit for qubit in outputs if run.bits[qubit]]
        rest = set(range(len(run.bits))).difference(inputs, outputs)
        dirty = sorted(filter(run.varies, rest))
        # Measuring an output midway changes nothing.
        known = {run.bits[qubit] for qubit in outputs}
        dirty = [q for q in dirty if q < self._registers.count or run.bits[q] not in known]
        if dirty:
            self._notes.append(
                f"left dirty: {self._registers.spelt(dirty)}; "
                "a work qubit that still depends on x spoils the interference, "
                "so it counts as output until it is uncomputed or named in --outputs"
            )
        return outputs + dirty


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
