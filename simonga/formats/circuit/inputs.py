"""Which qubits of a whole Simon circuit are x: the measurements say, and the state is the check."""

from collections.abc import Iterator
from itertools import groupby

from simonga.errors import SimongaError
from simonga.formats.circuit.bitwise import Run
from simonga.formats.circuit.registers import Registers
from simonga.formats.circuit.state import NotSimonError, State


def run_from_state(
    state: State,
    measured: list[list[int]],
    picked: list[int] | None,
    n: int | None,
    registers: Registers,
    notes: list[str],
) -> Run:
    """With the likeliest inputs that give a Simon circuit's state."""
    choices = [picked] if picked else list(_likely_inputs(measured, state, n))
    faults: list[str] = []
    for mends_phases in (False, True):
        runs = []
        for inputs in choices:
            try:
                runs.append(state.run(inputs, mends_phases))
            except NotSimonError as fault:
                faults.append(f"with x = {registers.spelt(inputs)}, {fault}")
            if len(runs) > (n is None):
                break
        if runs and mends_phases:
            notes.append(
                "the last rz gates seem to be left out, so the table may be of f(x XOR c), "
                "which has the same s; give the circuit with them"
            )
        if runs[1:]:
            first, second = (registers.spelt(run.inputs) for run in runs)
            notes.append(f"took {first} for x, but {second} fits too; -n or --inputs says which")
        if runs:
            return runs[0]
    cause = f"the state is not that of a Simon circuit: {faults[0]}"
    raise SimongaError(
        "bad-value", f"{cause}; look for a stray rotation or phase, or pass --inputs"
    )


def _likely_inputs(measured: list[list[int]], state: State, n: int | None) -> Iterator[list[int]]:
    """The first n, a classical register, the first half, all, and then any beginning or end."""
    every = [qubit for register in measured for qubit in register]
    has_outputs = len(measured) == 1 and set(every) >= set(state.varying)
    guesses = [every[:n]] if n else []
    guesses += [every[: len(every) // 2]] if has_outputs else [every, *measured]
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

    Where outputs are measured too, such a qubit may as well be a constant output.
    """
    every = [qubit for register in measured for qubit in register]
    outputs = {q for q in every if q not in run.inputs and (run.bits[q] or q in targets)}
    sure, doubtful = [], []
    for register in measured:
        if not outputs or (outputs.isdisjoint(register) and set(register) & set(run.inputs)):
            sure += register
    # The inputs stand together, so only those beside them are in doubt.
    for is_output, stretch in groupby(every, outputs.__contains__):
        if not is_output and set(qubits := list(stretch)) & set(run.inputs):
            doubtful += qubits
    if not run.inputs and len(sure) > 1:
        # Nothing varies, so nothing marks where the inputs end.
        doubtful = sure
    elif sure and set(sure) >= set(run.inputs):
        doubtful = []
    sure, doubtful = ([q for q in qubits if q not in run.inputs] for qubits in (sure, doubtful))
    if n is not None:
        return list(dict.fromkeys(sure + doubtful))[: max(0, n - len(run.inputs))]
    taken = doubtful[: max(0, len(every) // 2 - len(run.inputs))]
    if doubtful:
        size = len(run.inputs) + len({*sure, *taken})
        notes.append(
            f"{registers.spelt(doubtful)} may be an input that f ignores or a constant output; "
            f"took n = {size}, and -n says which is meant"
        )
    return list(dict.fromkeys(sure + taken))
