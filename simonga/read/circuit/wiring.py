"""What a circuit's swaps, resets and measurements say of its qubits."""

from collections.abc import Sequence
from dataclasses import dataclass

from simonga.errors import SimongaError
from simonga.read.circuit.steps import FLIP, SWAP, Step


@dataclass(frozen=True)
class Wiring:
    """A circuit's `gates`, and for each classical bit the qubit that was `measured` into it.

    A qubit that is used again after its measurement is copied to a new qubit in its place, which is
    the same to every later measurement. `names` has those copies too, and `early` has the
    originals.
    """

    gates: list[Step]
    measured: dict[int, int]
    names: list[str]
    early: set[int]

    def bits(self, qubits: Sequence[int]) -> str:
        """Write a remark on which classical bits these qubits are measured into, or "" if none.

        After routing, only those bits tell the qubits apart.
        """
        bits = [str(clbit) for clbit, qubit in self.measured.items() if qubit in qubits]
        return f" (classical bits {', '.join(bits)})" if bits else ""

    def in_order(self, qubits: Sequence[int]) -> list[int]:
        """Sort qubits by their classical bits, or by their own numbers if some are not measured."""
        place = {qubit: clbit for clbit, qubit in self.measured.items()}
        return sorted(qubits, key=place.__getitem__ if place.keys() >= set(qubits) else None)


def wired(steps: Sequence[Step], names: Sequence[str]) -> Wiring:
    # In a bare oracle, a swap is no routing.
    is_bare = all(step.matrix is None for step in steps)
    if not is_bare and any(step.moves == SWAP for step in steps):
        steps = _without_swaps(steps, len(names))
    last_use = {qubit: at for at, step in enumerate(steps) if step.is_gate for qubit in step.qubits}
    gates: list[Step] = []
    measured: dict[int, int] = {}
    used, reset, early = set[int](), set[int](), set[int]()
    all_names = list(names)
    for at, step in enumerate(steps):
        qubit = step.qubits[0]
        if step.is_gate:
            if reset and (again := reset.intersection(step.qubits)):
                cause = f"{names[min(again)]} is reset midway; U_f has no reset"
                raise SimongaError("bad-value", cause)
            gates.append(step)
            used.update(step.qubits)
        elif step.clbit is None:
            reset.update(used.intersection(step.qubits))
        elif qubit in reset:
            # A qubit that was reset holds 0, so measuring it says nothing.
            if qubit not in measured.values() or step.clbit in measured:
                raise SimongaError("bad-value", f"{names[qubit]} is reset before its measurement")
        elif last_use.get(qubit, -1) > at:
            if is_bare:
                raise SimongaError("bad-value", f"{names[qubit]} is used after its measurement")
            gates.append(Step("measure", (len(all_names),), FLIP, controls=((qubit, 1),)))
            measured[step.clbit] = len(all_names)
            early.add(qubit)
            all_names.append(f"{names[qubit]} as measured midway")
        else:
            measured[step.clbit] = qubit
    return Wiring(gates, dict(sorted(measured.items())), all_names, early)


def _without_swaps(steps: Sequence[Step], count: int) -> list[Step]:
    """Remove the swap gates, and move every other step to the wires where its qubits end up."""
    end, kept = list(range(count)), []
    for step in reversed(steps):
        if step.moves == SWAP and len(step.qubits) == 2:
            a, b = step.targets
            end[a], end[b] = end[b], end[a]
        else:
            kept.append(step.on(end))
    return kept[::-1]
