"""From a circuit to its truth table."""

from contextlib import suppress
from typing import Any, NamedTuple

from simonga.errors import SimongaError
from simonga.limits import MAX_QASM_OUTPUT_BITS, check_circuit_size, check_size
from simonga.read.circuit import bitwise
from simonga.read.circuit.bitwise import NotPlainError, Run
from simonga.read.circuit.gates import Flattener
from simonga.read.circuit.inputs import InputChoice
from simonga.read.circuit.layers import Layers
from simonga.read.circuit.mistakes import Mistakes
from simonga.read.circuit.registers import Registers
from simonga.read.circuit.state import State
from simonga.read.circuit.wiring import wired
from simonga.read.options import ReadOptions
from simonga.table import Reading, TruthTable

_ADVICE = (
    "a bare oracle is made of x, cx, ccx, swap and the like, so give it before it is transpiled, "
    "or give the whole Simon circuit with its measurements"
)


class _Oracle(NamedTuple):
    """A circuit's oracle after it was run, with the qubits that were chosen for x.

    `inputs` begin with the lowest bit of x. More than `most_outputs` output qubits suggest that the
    register is a whole device.
    """

    run: Run
    inputs: list[int]
    is_whole: bool
    most_outputs: int
    notes: list[str]


class CircuitReader:
    """A reader that turns one Qiskit circuit into its truth table.

    It runs the permutation gates if the circuit has no others than H, and else reads the circuit's
    state.
    """

    def __init__(self, circuit: Any, options: ReadOptions, is_from_qasm: bool) -> None:
        options.refuse_unused("a circuit", "layout", "radix")
        check_circuit_size(circuit.num_qubits, len(circuit.data))
        self._options, self._registers = options, Registers(circuit)
        self._wiring = wired(Flattener(is_from_qasm).steps(circuit), self._registers.names)
        self._registers.names = self._wiring.names
        self._layers = Layers.of(self._wiring.gates)
        self._mistakes = Mistakes(self._layers, self._wiring, self._registers.spelt)
        self._measured = self._wiring.measured
        self._picked = None if options.inputs is None else self._registers.picked(options.inputs)
        self._order = 1 if options.qubit0 == "left" else -1

    def table(self) -> TruthTable:
        oracle, registers = self._oracle(), self._registers
        run, inputs = oracle.run, oracle.inputs[:: self._order]
        outputs = self._outputs(oracle)[:: self._order]
        check_size(len(inputs), len(outputs))
        kind = "a Simon circuit" if oracle.is_whole else "an oracle circuit"
        layout = (
            f"{kind} from x = {registers.spelt(inputs)} to f(x) = {registers.spelt(outputs) or 0}"
        )
        places = registers.key_places(self._wiring.measured, inputs, self._order)
        names = tuple(registers.names[qubit] for qubit in inputs)
        notes, is_whole = tuple(oracle.notes), oracle.is_whole
        reading = Reading(
            layout, None, 2, notes, names, key_places=places, is_whole_circuit=is_whole
        )
        m = self._options.output_bits or max(1, len(outputs))
        return TruthTable(len(inputs), m, run.values(inputs, outputs), reading=reading)

    def _oracle(self) -> _Oracle:
        try:
            try:
                oracle = self._from_gates()
            except NotPlainError as reason:
                return self._from_state(str(reason))
            return self._reread_to_fit_n(oracle) or oracle
        except SimongaError as fault:
            # A mistake that can be seen says more than what it led to.
            is_about_the_gates = fault.code in ("bad-value", "missing-rows")
            if is_about_the_gates and (
                found := self._mistakes.that_explain_a_refusal(self._picked)
            ):
                raise SimongaError("bad-value", "; also ".join(found)) from fault
            raise

    def _reread_to_fit_n(self, oracle: _Oracle) -> _Oracle | None:
        """Read the circuit again from its state, if the x that its gates gave contradicts -n.

        Return None if there is no contradiction, or if the state does no better. A transpiler that
        turns a gate round can leave an input's H gates on an output.
        """
        is_in_doubt = oracle.notes or len(oracle.run.inputs) != self._options.n
        choice = self._choice()
        if is_in_doubt and not self._picked and choice.contradicts_n(oracle.inputs):
            with suppress(SimongaError):
                if not choice.contradicts_n((other := self._from_state("")).inputs):
                    return other._replace(notes=other.notes or oracle.notes)
        return None

    def _choice(self) -> InputChoice:
        return InputChoice(
            self._picked, self._options.n, self._registers, self._layers, self._wiring
        )

    def _from_gates(self) -> _Oracle:
        registers, layers, choice = self._registers, self._layers, self._choice()
        layers.check_plain(registers.names)
        (start,), notes = choice.proposals(), choice.notes
        if others := [qubit for qubit in layers.before if qubit not in start]:
            raise NotPlainError(f"{registers.names[others[0]]} gets an H gate, but is no input")
        run = bitwise.run(layers.oracle, start[:: self._order], set(layers.after), registers.names)
        inputs = self._picked or sorted(run.inputs)
        if choice.is_whole:
            inputs, doubt = choice.with_ignored_inputs(run, layers.targets)
            notes += [doubt] if doubt else []
        ends = dict(zip(start[:: self._order], run.inputs, strict=True))
        notes += self._mistakes.in_bitwise_run(inputs, ends)
        if (unset := layers.controls - layers.targets - {*start, *inputs}) and not self._picked:
            cure = "give it its H gates" if choice.is_whole else "pass --inputs"
            stuck = f"{registers.spelt(sorted(unset))} controls gates, but is always 0"
            notes.append(f"{stuck}; if it is an input, {cure}")
        return _Oracle(run, inputs, choice.is_whole, MAX_QASM_OUTPUT_BITS, notes)

    def _from_state(self, reason: str) -> _Oracle:
        choice, is_asked_for = self._choice(), bool(self._picked or self._options.n)
        try:
            state = State(self._wiring.gates, len(self._registers.names))
        except SimongaError as limit:
            limit.cause += f" ({reason})"
            raise
        if not self._measured and not state.varying:
            raise SimongaError("bad-value", f"{reason}; {_ADVICE}")
        run, inputs = choice.from_state(state)
        found = self._mistakes.in_state_run(inputs, state, is_asked_for)
        if not (state.varying or found) and any(gate.qubits[1:] for gate in self._layers.oracle):
            found.append(f"took f to be constant, as no qubit varies; {_ADVICE}")
        if not self._measured and not is_asked_for:
            found.append("no measurements say which qubits are x; add them, or pass --inputs")
        return _Oracle(run, inputs, True, 2 * len(inputs), found + choice.notes)

    def _outputs(self, oracle: _Oracle) -> list[int]:
        run, inputs, is_whole, most_outputs, notes = oracle
        if is_whole and not run.inputs and len(inputs) == len(run.bits):
            # A constant f needs no qubit.
            return []
        outputs = self._registers.outputs(inputs, run.varies, self._options)
        # On a device, most qubits have no part in f.
        is_on_a_device = self._measured and is_whole and len(outputs) > most_outputs
        if is_on_a_device and not self._options.outputs:
            outputs = [qubit for qubit in outputs if run.bits[qubit]]
        rest = set(range(len(run.bits))).difference(inputs, outputs)
        dirty = sorted(filter(run.varies, rest))
        # Measuring an output midway changes nothing.
        known = {run.bits[qubit] for qubit in outputs}
        dirty = [q for q in dirty if q < self._registers.count or run.bits[q] not in known]
        if dirty:
            notes.append(
                f"left dirty: {self._registers.spelt(dirty)}; "
                "a work qubit that still depends on x spoils the interference, "
                "so it counts as output until it is uncomputed or named in --outputs"
            )
        return outputs + dirty
