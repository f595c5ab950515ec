"""This module decides which qubits of a circuit are x.

The options, the H gates and the measurements each suggest some qubits. For a circuit with
rotations, each suggestion is then tested on the circuit's state.

A circuit's *bits* here are its measured qubits, in the order of their classical bits, or all its
qubits if none is measured. A *run* has the value of every qubit for every x, once some qubits have
been chosen for x; `run.bits[q]` is 0 if q never becomes 1. A *mask* is Simon's s.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from simonga.errors import SimongaError
from simonga.read.circuit.bitwise import Run
from simonga.read.circuit.layers import Layers
from simonga.read.circuit.registers import Registers
from simonga.read.circuit.state import NotSimonError, State
from simonga.read.circuit.wiring import Wiring


class _Roles(NamedTuple):
    """A circuit's `bits`, sorted by a run into inputs, outputs and idle qubits.

    The `idle` qubits stay 0, so each could be an input or an output.
    """

    bits: list[int]
    inputs: set[int]
    outputs: set[int]
    idle: list[int]

    def at_an_end(self, size: int) -> list[int]:
        """Return the first or the last `size` bits, whichever hold all inputs and no output.

        The list is empty if neither end does.
        """
        ends = (self.bits[:size], self.bits[-size:])
        return next(
            (end for end in ends if self.inputs <= {*end} and not self.outputs & {*end}), []
        )


@dataclass
class InputChoice:
    """The chooser of the qubits that hold x, from the options and the circuit.

    `picked` are the qubits of --inputs, and `n` is -n. The warnings collect in `notes`.
    """

    picked: list[int] | None
    n: int | None
    registers: Registers
    layers: Layers
    wiring: Wiring
    notes: list[str] = field(default_factory=list)

    def proposals(self, state: State | None = None) -> Iterator[list[int]]:
        """Yield the lists of qubits that may be x, with the likeliest first.

        There are several only for a circuit with rotations, which has a `state`, and without
        --inputs.
        """
        if self.picked:
            yield self.picked
        elif state is None:
            # The qubits that begin with H are x, unless nothing is measured and -n disagrees.
            with_h = self.wiring.in_order(list(self.layers.before))
            is_shown = self.is_whole and (self.wiring.measured or self.n in (None, len(with_h)))
            yield with_h if is_shown else self._first_qubits()
        else:
            yield from self._proposals_among_bits(state)

    def _proposals_among_bits(self, state: State) -> Iterator[list[int]]:
        """Yield the lists of measured qubits that may be x, for a circuit with rotations.

        A transpiler has rewritten the H gates there, so they do not show x.
        """
        bits, registers = self._bits, self._measured_registers
        if self.n:
            yield bits[: self.n]
        if len(registers) == 1 and set(bits) >= set(state.varying):
            # One register holds everything, so the outputs were probably measured too.
            yield bits[: len(bits) // 2]
        else:
            yield bits
            yield from registers
        leaders = self._leaders(state)
        yield [qubit for qubit in bits if qubit in leaders]
        # Failing all those, x may be any stretch at either end.
        yield from (bits[:size] for size in range(len(bits), 0, -1))
        yield from (bits[start:] for start in range(len(bits)))

    @property
    def is_whole(self) -> bool:
        """Tell whether this is a whole Simon circuit, and not a bare oracle.

        A circuit is whole if it begins with H gates. For a constant f a transpiler leaves none, so
        a circuit is also whole if it has no controlled gate, and measures only qubits that no gate
        has changed.
        """
        layers, measured = self.layers, self.wiring.measured.values()
        is_constant = not layers.controls and layers.targets.isdisjoint(measured)
        return bool(layers.before or (measured and is_constant))

    @cached_property
    def _measured_registers(self) -> list[list[int]]:
        """List the measured qubits of each classical register, or all qubits if none is."""
        measured = self.registers.by_classical_register(self.wiring.measured)
        return measured or [list(range(len(self.registers.names)))]

    @cached_property
    def _bits(self) -> list[int]:
        return [qubit for register in self._measured_registers for qubit in register]

    def contradicts_n(self, inputs: list[int]) -> bool:
        """Tell whether -n contradicts these inputs, as they are not the first or last n bits.

        Without -n, or in a circuit that measures nothing, there is no contradiction.
        """
        n, bits = self.n, self._bits
        return bool(n and self.wiring.measured and inputs not in (bits[:n], bits[-n:]))

    def _first_qubits(self) -> list[int]:
        """Choose x where no H gates show it: the first n qubits, or else the first register.

        This is the rule for a bare oracle. A single register that also holds the outputs gives its
        first half. Registers of work qubits do not count.
        """
        registers, layers, work = self.registers, self.layers, self.registers.work
        if self.n:
            return list(range(min(self.n, registers.count)))
        # A register that a gate reads before any gate writes it is no work space, whatever its
        # name.
        groups = [g for g in registers.groups if not work >= set(g) or layers.read_first & {*g}]
        if not groups:
            raise SimongaError("missing-rows", "the circuit has no input qubits")
        # If the oracle writes only to work qubits, they are its outputs, and x is a whole register.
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
        """Choose x as the best proposal that the circuit's state bears out.

        Return that proposal's run, and the qubits of x from its lowest bit.

        A linear oracle has the same state with x and f(x) exchanged, so a second proposal may fit
        too. That adds a warning to `notes`, unless -n has chosen and nothing speaks against its
        choice.
        """
        run, *rivals = self._ranked_by_gate_direction(self._fitting_runs(state), state)
        inputs, doubt = self.with_ignored_inputs(run, set())
        for rival in rivals:
            other, _ = self.with_ignored_inputs(rival, set())
            masks = _masks(run, inputs)
            # A mask with a single 1 is what taking an output for an input tends to give.
            is_weak = self._count_leading_inputs(rival) > self._count_leading_inputs(run) or any(
                t.bit_count() == 1 for t in masks
            )
            if not self.n or (is_weak and masks != _masks(rival, other)):
                ours, theirs = (
                    self.registers.choice(x) + self.wiring.bits(x) for x in (inputs, other)
                )
                both = f"took --inputs {ours}, but --inputs {theirs} fits too"
                doubt = f"x and f(x) could change places; {both}"
        if doubt:
            self.notes.append(doubt)
        return run, inputs

    def _ranked_by_gate_direction(self, runs: list[Run], state: State) -> list[Run]:
        """Rank the runs by how their inputs fit the direction of the gates, with the best first.

        A run whose inputs are just the `_leaders` is the best, unless -n has chosen. It is the only
        one returned if the leaders also come first, and all qubits are among the bits. Unmeasured
        qubits suggest a device, for which every gate may have been turned round.
        """
        leaders = self._leaders(state)
        led = next((run for run in runs if sorted(run.inputs) == leaders), None)
        if led is None:
            return runs
        first_bits = sorted(
            [qubit for qubit in self._bits if qubit in state.varying][: len(leaders)]
        )
        come_first = leaders in (first_bits, state.varying[: len(leaders)])
        if come_first and len(self._bits) == self.registers.count:
            return [led]
        return runs if self.n else [led, *(run for run in runs if run is not led)]

    def _fitting_runs(self, state: State) -> list[Run]:
        """Return the runs of the first two proposals for x that make the state a Simon circuit's.

        If none fits, the proposals are tried again as if the last rz gates had been left out, which
        a transpiler does before a measurement. If none fits then, the circuit is refused.
        """
        kept = self.picked or state.varying
        # A run takes its inputs from the highest bit down. The dict drops repeated proposals.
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
        """List the qubits that vary, and are the control in every gate that they share.

        The inputs are mostly such qubits.
        """
        followers = {qubit for gate in self.layers.oracle for qubit in gate.qubits[1:]}
        return [qubit for qubit in state.varying if qubit not in followers]

    def _count_leading_inputs(self, run: Run) -> int:
        """Count the run's inputs that were a control when they last met another qubit.

        In earlier gates, routing may have had the inputs on other wires.
        """
        gates = (gate.qubits for gate in self.layers.oracle if gate.qubits[1:])
        leads = {qubit: qubit == qubits[0] for qubits in gates for qubit in qubits}
        return sum(leads.get(qubit, False) for qubit in run.inputs)

    def with_ignored_inputs(self, run: Run, targets: set[int]) -> tuple[list[int], str]:
        """Complete x with the inputs that f ignores, and return it with a warning or with "".

        The qubits of x are listed from its lowest bit.

        An input that f ignores stays 0, as a constant output does, and a transpiler cancels its H
        gates. So the bits that are neither inputs of the run nor outputs are *idle*, and may be
        either. The registers tell which if they can, and else the place of a bit does. `targets`
        are the qubits that gates write to.
        """
        if self.picked:
            return self.picked, ""
        inputs = set(run.inputs)
        bits = self._bits if self.wiring.measured or self.n else []
        outputs = {q for q in bits if q not in inputs and (run.bits[q] or q in targets)}
        roles = _Roles(bits, inputs, outputs, [q for q in bits if q not in inputs | outputs])
        if x := self._told_by_registers(roles):
            return x, ""
        return self._told_by_place(roles, run)

    def _told_by_registers(self, roles: _Roles) -> list[int]:
        """Return the inputs with the idle bits of their registers, or [] if that leaves a doubt.

        The registers leave none if no register holds both an input and an output, and each idle bit
        is a work qubit or is in a register with an input or an output. The circuit as a whole is
        tried first, then its classical registers, and then its quantum ones. No more idle bits are
        added than -n asks for.
        """
        bits, inputs, outputs, idle = roles
        for groups in ([[*inputs, *bits]], self._measured_registers, self.registers.groups):
            with_inputs = {q for g in groups if inputs & {*g} and not outputs & {*g} for q in g}
            with_either = {q for g in groups if (inputs | outputs) & {*g} for q in g}
            if inputs and inputs <= with_inputs and set(idle) <= with_either | self.registers.work:
                ignored = [qubit for qubit in idle if qubit in with_inputs]
                if self.n:
                    ignored = ignored[: max(0, self.n - len(inputs))]
                return self.wiring.in_order([*inputs, *ignored])
        return []

    def _told_by_place(self, roles: _Roles, run: Run) -> tuple[list[int], str]:
        """Take x to be the n bits, or the half, at the end that holds the inputs.

        Return those qubits and a warning. Without such an end, x is the inputs and as many idle
        bits as -n asks for.

        The warning is empty if only work qubits are idle, if there is one bit, or if -n leaves no
        choice. Without -n, it is also empty if x is just the inputs and f has a mask on them: an
        input that f ignored would give it a second mask, which the promise forbids.
        """
        bits, inputs, outputs, idle = roles
        lacking = max(0, self.n - len(inputs)) if self.n else 0
        end = roles.at_an_end(self.n or (len(bits) // 2 if outputs else len(bits)))
        x = end or self.wiring.in_order([*inputs, *idle[:lacking]])
        if not x:
            raise SimongaError("missing-rows", "the circuit has no input qubits")
        if self.registers.work.issuperset(idle) or len(bits) == 1:
            return x, ""
        if self.n and (end or lacking in (0, len(idle))):
            return x, ""
        if not self.n and set(x) == inputs and _masks(run, x):
            return x, ""
        cure = "-n" if roles.at_an_end(len(inputs) + 1) and not self.n else "--inputs"
        doubt = f"{self.registers.spelt(idle)} may be an input that f ignores or a constant output"
        return x, f"{doubt}; took n = {len(x)}, and {cure} says which is meant"


def _masks(run: Run, inputs: list[int]) -> list[int]:
    """Return the first two x other than 0 that have the same output as 0, or fewer."""
    outputs = [q for q in range(len(run.bits)) if q not in inputs and run.varies(q)]
    values = run.values(inputs, outputs)
    return [int(x) for x in np.flatnonzero(values == values[0])[1:3]]
