"""Which qubits of a whole Simon circuit are x: the measurements say, and the state is the check."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice

import numpy as np

from simonga.errors import SimongaError
from simonga.read.circuit.bitwise import Run
from simonga.read.circuit.registers import Registers
from simonga.read.circuit.state import NotSimonError, State
from simonga.read.circuit.steps import Step


def runs_from_state(
    state: State,
    gates: Sequence[Step],
    measured: list[list[int]],
    picked: list[int] | None,
    n: int | None,
    registers: Registers,
    notes: list[str],
) -> list[Run]:
    """With the likeliest inputs that give a Simon circuit's state, and any that are as likely."""
    followers = {qubit for gate in gates for qubit in gate.qubits[1:]}
    leaders = [qubit for qubit in state.varying if qubit not in followers]
    choices = [picked] if picked else list(_likely_inputs(measured, state, leaders, n))
    faults: list[str] = []

    def fitting(mends_phases: bool) -> Iterator[Run]:
        for inputs in choices:
            try:
                yield state.run(inputs, mends_phases)
            except NotSimonError as fault:
                faults.append(f"with x = {registers.spelt(inputs)}, {fault}")

    if not (runs := list(islice(fitting(False), 2))):
        runs = list(islice(fitting(True), 2))
        notes.append(
            "the last rz gates seem to be left out, so the table may be of f(x XOR c), "
            "which has the same s; give the circuit with them"
        )
    if not runs:
        fault = faults[0] if faults else "no measured qubit varies"
        cause = (
            f"the state is not that of a Simon circuit: {fault}; check that just the inputs get "
            "their two H gates and are measured, and look for a stray rotation or phase"
        )
        raise SimongaError("bad-value", cause)
    # A linear oracle gives the same state when x and f(x) change places. x is then what controls
    # every gate, if that is also first among the classical bits or among the qubits.
    run, *rivals = sorted(runs, key=lambda run: sorted(run.inputs) != leaders)
    lowest = [qubit for register in measured for qubit in register if qubit in state.varying]
    is_first = leaders in (sorted(lowest[: len(leaders)]), state.varying[: len(leaders)])
    # But a device, which shows by its unused qubits, may have turned every gate round.
    is_on_a_device = sum(map(len, measured)) < registers.count
    if is_first and sorted(run.inputs) == leaders and not is_on_a_device:
        return [run]
    # -n means the first classical bits, unless the gates speak against those.
    is_asked_for = n and run is runs[0]
    return [run, *(r for r in rivals if not is_asked_for or _lead(r, gates) > _lead(run, gates))]


def _lead(run: Run, gates: Sequence[Step]) -> int:
    """How many inputs control their last two-qubit gate. Routing blurs the earlier ones."""
    leads = {q: q == gate.qubits[0] for gate in gates if gate.qubits[1:] for q in gate.qubits}
    return sum(leads.get(qubit, False) for qubit in run.inputs)


def _likely_inputs(
    measured: list[list[int]], state: State, leaders: list[int], n: int | None
) -> Iterator[list[int]]:
    """The first n, a classical register, the first half, all, the qubits that control every gate
    that they are in, and then any beginning or end."""
    every = [qubit for register in measured for qubit in register]
    has_outputs = len(measured) == 1 and set(every) >= set(state.varying)
    guesses = [every[:n]] if n else []
    guesses += [every[: len(every) // 2]] if has_outputs else [every, *measured]
    guesses += [[qubit for qubit in every if qubit in leaders]]
    guesses += [every[:size] for size in range(len(every), 0, -1)]
    guesses += [every[start:] for start in range(len(every))]
    seen = set()
    for guess in guesses:
        inputs = tuple(qubit for qubit in reversed(guess) if qubit in state.varying)
        if inputs not in seen and (inputs or not state.varying):
            seen.add(inputs)
            yield list(inputs)


def ignored_inputs(
    run: Run,
    measured: list[list[int]],
    targets: set[int],
    n: int | None,
    registers: Registers,
    notes: list[str],
) -> list[int]:
    """Measured qubits that stay 0 and are inputs, whose two H gates a transpiler has cancelled.

    All of them are, if they share a register with the other inputs and with no output. Otherwise
    they could be constant outputs too, and as many are taken as -n asks for, or make x a half.
    """
    every, inputs = [qubit for register in measured for qubit in register], set(run.inputs)
    outputs = {q for q in every if q not in inputs and (run.bits[q] or q in targets)}
    idle = [qubit for qubit in every if qubit not in inputs | outputs]
    for groups in ([[*inputs, *every]], measured, registers.groups):
        own = {q for group in groups if inputs & {*group} and not outputs & {*group} for q in group}
        if inputs and inputs <= own:
            return [qubit for qubit in idle if qubit in own][: n and max(0, n - len(inputs))]

    # An input that f ignores is its mask, and so goes with no other collision.
    is_masked = bool(idle) and _has_collisions(run)
    near, is_ordered = _beside_the_inputs(every, inputs, outputs)
    if len(inputs) + len(near) + 1 == (n or len(every) / 2) and not (is_masked or targets):
        # The classical bits may be shuffled.
        near, is_ordered = near + sorted(set(idle) - set(near)), False
    taken = near[: max(0, (n or len(every) // (2 if outputs else 1)) - len(inputs))]
    if n:
        is_settled = is_ordered or taken in ([], near)
    else:
        is_settled = is_masked and 2 * len(inputs) == len(every)
    if near and len(every) > 1 and not is_settled:
        notes.append(
            f"{registers.spelt(near)} may be an input that f ignores or a constant output; "
            f"took n = {len(inputs) + len(taken)}, "
            f"and {'-n' if is_ordered else '--inputs'} says which is meant"
        )
    return taken


def _beside_the_inputs(
    every: list[int], inputs: set[int], outputs: set[int]
) -> tuple[list[int], bool]:
    """The idle qubits that no output parts from an input, and whether x is at an end of the key,
    from which they are then counted."""
    parts = [list(part) for _, part in groupby(every, outputs.__contains__)]
    stretch = [q for part in parts if inputs & {*part} or not outputs for q in part]
    is_low, is_high = stretch == every[: len(stretch)], stretch == every[-len(stretch) :]
    return [
        q for q in stretch[:: -1 if is_high > is_low else 1] if q not in inputs
    ], is_low or is_high


def _has_collisions(run: Run) -> bool:
    outputs = [q for q in range(len(run.bits)) if q not in run.inputs and run.varies(q)]
    return len(np.unique(run.values(run.inputs, outputs))) < 1 << len(run.inputs)
