"""Which qubits of a circuit are x. The evidence proposes them, and running the circuit decides."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

import numpy as np

from simonga.errors import SimongaError
from simonga.read.circuit.bitwise import Run
from simonga.read.circuit.layers import Layers
from simonga.read.circuit.registers import Registers
from simonga.read.circuit.state import NotSimonError, State
from simonga.read.circuit.wiring import Wiring


@dataclass
class Choice:
    """`picked` is --inputs, and `n` is -n."""

    picked: list[int] | None
    n: int | None
    registers: Registers
    layers: Layers
    wiring: Wiring
    notes: list[str] = field(default_factory=list)

    def proposals(self, state: State | None = None) -> Iterator[list[int]]:
        """The order of the evidence. Only a circuit with rotations needs its `state`."""
        bits, opened = self._bits, self.wiring.in_order(list(self.layers.before))
        if self.picked:
            yield self.picked
        elif state is None:
            # Among permutation gates, the H gates show x.
            is_shown = self.is_whole and (self.wiring.measured or self.n in (None, len(opened)))
            yield opened if is_shown else self._first_qubits()
        else:
            yield from [bits[: self.n]] if self.n else []
            is_one_key = len(self._keys) == 1 and set(bits) >= set(state.varying)
            yield from [bits[: len(bits) // 2]] if is_one_key else [bits, *self._keys]
            leaders = self._leaders(state)
            yield [qubit for qubit in bits if qubit in leaders]
            yield from (bits[:size] for size in range(len(bits), 0, -1))
            yield from (bits[start:] for start in range(len(bits)))

    @property
    def is_whole(self) -> bool:
        """Whether it is more than a bare oracle. For a constant f, a transpiler leaves no H."""
        layers, measured = self.layers, self.wiring.measured.values()
        is_constant = not layers.controls and layers.targets.isdisjoint(measured)
        return bool(layers.before or (measured and is_constant))

    @cached_property
    def _keys(self) -> list[list[int]]:
        """The qubits of each classical register, or all qubits if none is measured."""
        measured = self.registers.by_classical_register(self.wiring.measured)
        return measured or [list(range(len(self.registers.names)))]

    @cached_property
    def _bits(self) -> list[int]:
        return [qubit for key in self._keys for qubit in key]

    def goes_against_n(self, inputs: list[int]) -> bool:
        """Whether they are neither the first n classical bits nor the last."""
        n, bits = self.n, self._bits
        return bool(n and self.wiring.measured and inputs not in (bits[:n], bits[-n:]))

    def _first_qubits(self) -> list[int]:
        """The first n, or the first register, or the first half of a single one."""
        registers, layers, work = self.registers, self.layers, self.registers.work
        if self.n:
            return list(range(min(self.n, registers.count)))
        # Whatever its name, what a gate reads before any writes it is no work space.
        groups = [g for g in registers.groups if not work >= set(g) or layers.read_first & {*g}]
        if not groups:
            raise SimongaError("missing-rows", "the circuit has no input qubits")
        # Nor is a register work space if the oracle writes to nothing else.
        if len(groups) > 1 or (work and layers.changed and layers.changed <= work):
            return groups[0]
        if (size := len(groups[0])) % 2:
            cause = f"one register of {size} qubits has no first half; pass -n or --inputs"
            raise SimongaError("ambiguous", cause)
        if registers.lacks_idle_qubits:
            doubt = "Cirq left idle qubits out, so the first half may not be x"
            self.notes.append(f"{doubt}; pass -n or --inputs")
        return groups[0][: size // 2]

    def from_state(self, state: State) -> tuple[Run, list[int]]:
        """The first proposal that makes the state a Simon circuit's, and x from its lowest bit.

        A linear oracle has the same state with x and f(x) exchanged, so a second may fit too.
        """
        run, *rivals = self._fitting(state)
        leaders = self._leaders(state)
        if led := next((r for r in (run, *rivals) if sorted(r.inputs) == leaders), None):
            lowest = sorted([q for q in self._bits if q in state.varying][: len(leaders)])
            # On a device, which shows by its unused qubits, every gate may have been turned round.
            is_sure = leaders in (lowest, state.varying[: len(leaders)])
            is_sure &= len(self._bits) == self.registers.count
            if is_sure or not self.n:
                run, rivals = led, [r for r in (run, *rivals) if r is not led and not is_sure]
        inputs, doubt = self.with_ignored(run, set())
        for rival in rivals:
            other = self.with_ignored(rival, set())[0]
            masks = _masks(run, inputs)
            is_weak = self._lead(rival) > self._lead(run) or any(t.bit_count() == 1 for t in masks)
            if not self.n or (is_weak and masks != _masks(rival, other)):
                ours, theirs = (
                    self.registers.choice(x) + self.wiring.bits(x) for x in (inputs, other)
                )
                both = f"took --inputs {ours}, but --inputs {theirs} fits too"
                doubt = f"x and f(x) could change places; {both}"
        self.notes += [doubt] if doubt else []
        return run, inputs

    def _fitting(self, state: State) -> list[Run]:
        """The runs of the first two proposals that the state bears out."""
        kept = self.picked or state.varying
        choices = {tuple(q for q in p[::-1] if q in kept): None for p in self.proposals(state)}
        faults: list[str] = []

        def runs(mends_phases: bool) -> Iterator[Run]:
            for inputs in (list(choice) for choice in choices if choice or not state.varying):
                try:
                    yield state.run(inputs, mends_phases)
                except NotSimonError as fault:
                    faults.append(f"with x = {self.registers.spelt(inputs)}, {fault}")

        if found := list(islice(runs(False), 2)):
            return found
        if found := list(islice(runs(True), 2)):
            self.notes.append(
                "the last rz gates seem to be left out, so the table may be of f(x XOR c), "
                "which has the same s; give the circuit with them"
            )
            return found
        fault = faults[0] if faults else "no measured qubit varies"
        cause = (
            f"the state is not that of a Simon circuit: {fault}; check that just the inputs get "
            "their two H gates and are measured, and look for a stray rotation or phase"
        )
        raise SimongaError("bad-value", cause)

    def _leaders(self, state: State) -> list[int]:
        """The qubits that control every gate that they are in."""
        followers = {qubit for gate in self.layers.oracle for qubit in gate.qubits[1:]}
        return [qubit for qubit in state.varying if qubit not in followers]

    def _lead(self, run: Run) -> int:
        """How many inputs control their last two-qubit gate. Routing blurs the earlier ones."""
        gates = (gate.qubits for gate in self.layers.oracle if gate.qubits[1:])
        leads = {qubit: qubit == qubits[0] for qubits in gates for qubit in qubits}
        return sum(leads.get(qubit, False) for qubit in run.inputs)

    def with_ignored(self, run: Run, targets: set[int]) -> tuple[list[int], str]:
        """All of x from its lowest bit, and a warning or none.

        An input that f ignores stays 0, as a constant output does, and a transpiler cancels its H
        gates. It is an input if it shares a register with the others, and with no output. Failing
        that, x is the n bits, or the half, at that end of the key which holds them.
        """
        if self.picked:
            return self.picked, ""
        n, inputs, work = self.n, set(run.inputs), self.registers.work
        bits = self._bits if self.wiring.measured or n else []
        outputs = {q for q in bits if q not in inputs and (run.bits[q] or q in targets)}
        idle = [qubit for qubit in bits if qubit not in inputs | outputs]
        lacking = n and max(0, n - len(inputs))
        for groups in ([[*inputs, *bits]], self._keys, self.registers.groups):
            own = {q for g in groups if inputs & {*g} and not outputs & {*g} for q in g}
            told = {q for g in groups if (inputs | outputs) & {*g} for q in g} | work
            if inputs and inputs <= own and told.issuperset(idle):
                return self.wiring.in_order([*inputs, *[q for q in idle if q in own][:lacking]]), ""

        def at_an_end(size: int) -> list[int]:
            ends = (end for end in (bits[:size], bits[-size:]) if outputs.isdisjoint(end))
            return next(filter(inputs.issubset, ends), [])

        end = at_an_end(n or len(bits) // (2 if outputs else 1))
        if not (x := end or self.wiring.in_order([*inputs, *idle[: lacking or 0]])):
            raise SimongaError("missing-rows", "the circuit has no input qubits")
        if work.issuperset(idle) or len(bits) == 1:
            return x, ""
        # An input that f ignores is its mask, and so goes with no other.
        if (end or lacking in (0, len(idle))) if n else {*x} == inputs and _masks(run, x):
            return x, ""
        cure = "-n" if at_an_end(len(inputs) + 1) and not n else "--inputs"
        doubt = f"{self.registers.spelt(idle)} may be an input that f ignores or a constant output"
        return x, f"{doubt}; took n = {len(x)}, and {cure} says which is meant"


def _masks(run: Run, inputs: list[int]) -> list[int]:
    """The x other than 0 that share the output of 0."""
    outputs = [q for q in range(len(run.bits)) if q not in inputs and run.varies(q)]
    values = run.values(inputs, outputs)
    return [int(x) for x in np.flatnonzero(values == values[0])[1:3]]
