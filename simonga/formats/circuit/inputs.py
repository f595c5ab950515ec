"""Which qubits of a whole Simon circuit are x: the measurements say, and the state is the check."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice

import numpy as np

from simonga.errors import SimongaError
from simonga.formats.circuit.bitwise import Run
from simonga.formats.circuit.registers import Registers
from simonga.formats.circuit.state import NotSimonError, State
from simonga.formats.circuit.steps import Step


def run_from_state(
    state: State,
    gates: Sequence[Step],
    measured: list[list[int]],
    picked: list[int] | None,
    n: int | None,
    registers: Registers,
    notes: list[str],
) -> Run:
    """With the likeliest inputs that give a Simon circuit's state."""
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
    # A linear oracle gives the same state when x and f(x) change places. Then x is what controls
    # every gate, if that is also first among the classical bits or among the qubits.
    run = next((run for run in runs if sorted(run.inputs) == leaders), runs[0])
    lowest = [qubit for register in measured for qubit in register if qubit in state.varying]
    is_first = run.inputs[::-1] in (lowest[: len(leaders)], state.varying[: len(leaders)])
    is_settled = (sorted(run.inputs) == leaders and is_first) or (n and run is runs[0])
    for rival in (other for other in runs if other is not run and not is_settled):
        taken, other = (registers.choice(one.inputs[::-1]) for one in (run, rival))
        notes.append(
            f"x and f(x) could change places; took --inputs {taken}, but --inputs {other} fits too"
        )
    return run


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

    x is the register that holds the other inputs and no output. Without such a register, x is an
    unbroken stretch of the classical bits, whose ends may as well be constant outputs.
    """
    every, inputs = [qubit for register in measured for qubit in register], set(run.inputs)
    outputs = {q for q in every if q not in inputs and (run.bits[q] or q in targets)}
    if not outputs:
        stretch, is_sure = every, bool(inputs) or len(every) < 2
    else:
        quantum = ([q for q in group if q in every] for group in registers.groups)
        for groups in (measured, quantum):
            own = [q for g in groups if outputs.isdisjoint(g) and inputs & {*g} for q in g]
            if is_sure := inputs <= set(own):
                break
        parts = [list(part) for _, part in groupby(every, outputs.__contains__)]
        stretch = own if is_sure else [q for part in parts if inputs & {*part} for q in part]
    # The end of a key is the end of x, so only its inner end is in doubt.
    at_an_end = stretch == every[: len(stretch)], stretch == every[-len(stretch) :]
    idle = [q for q in stretch[:: -1 if at_an_end == (False, True) else 1] if q not in inputs]
    size = n or (len(every) if is_sure or not outputs else len(every) // 2)
    taken = idle[: max(0, size - len(inputs))]
    # An input that f ignores is its mask, and so does not go with another.
    is_masked = 2 * len(inputs) == len(every) and idle and _has_collisions(run)
    is_settled = n and (any(at_an_end) or taken in ([], idle))
    if idle and not (is_sure or is_masked or is_settled):
        notes.append(
            f"{registers.spelt(idle)} may be an input that f ignores or a constant output; "
            f"took n = {len(inputs) + len(taken)}, "
            f"and {'-n' if any(at_an_end) else '--inputs'} says which is meant"
        )
    return taken


def _has_collisions(run: Run) -> bool:
    outputs = [q for q in range(len(run.bits)) if q not in run.inputs and run.varies(q)]
    return len(np.unique(run.values(run.inputs, outputs))) < 1 << len(run.inputs)
