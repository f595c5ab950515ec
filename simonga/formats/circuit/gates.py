"""A circuit's instructions as steps that each move basis states to basis states."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from qiskit.circuit import ControlledGate, Gate
from qiskit.circuit.library import HGate, IGate, SwapGate, XGate, get_standard_gate_name_mapping

from simonga.errors import SimongaError, quote
from simonga.formats.circuit.matrix import MatrixTester
from simonga.limits import MAX_MATRIX_QUBITS, check_circuit_size

_STANDARD_GATES = get_standard_gate_name_mapping()
_NOT, _SWAP = ((0, 1), (1, 0)), ((1, 2), (2, 1))


@dataclass(frozen=True)
class Step:
    """Where each control has its value, the `moves` take one state of the targets to another.

    A step without moves is what its `name` says: an H gate, a measurement or a reset.
    """

    name: str
    targets: tuple[int, ...]
    moves: tuple[tuple[int, int], ...] = ()
    controls: tuple[tuple[int, int], ...] = ()

    def on(self, qubits: Sequence[int]) -> "Step":
        controls = tuple([(qubits[qubit], value) for qubit, value in self.controls])
        return Step(
            self.name, tuple([qubits[qubit] for qubit in self.targets]), self.moves, controls
        )


class _NoPermutationError(Exception):
    """Its argument is the name of the innermost gate that is none."""


class Flattener:
    """With `names_are_unique`, as in OpenQASM, a defined gate is examined only once."""

    def __init__(self, qubit_names: Sequence[str], names_are_unique: bool) -> None:
        self._qubit_names, self._names_are_unique = qubit_names, names_are_unique
        self._known: dict[object, tuple[Any, list[Step]]] = {}
        self._visited, self._matrices = 0, MatrixTester()

    def steps(self, circuit: Any) -> list[Step]:
        try:
            return self._circuit(circuit, is_controlled=False, is_top=True)
        except RecursionError:
            raise SimongaError("limit", "the gates' definitions nest too deeply") from None

    def _circuit(self, circuit: Any, is_controlled: bool, is_top: bool = False) -> list[Step]:
        if is_controlled and circuit.global_phase:
            raise _NoPermutationError("gphase")
        steps: list[Step] = []
        place = {qubit: index for index, qubit in enumerate(circuit.qubits)}
        for instruction in circuit.data:
            qubits, operation = (
                [place[qubit] for qubit in instruction.qubits],
                instruction.operation,
            )
            try:
                inner = self._operation(operation, is_controlled)
            except _NoPermutationError as fault:
                if not is_top:
                    raise
                raise self._refusal(operation.name, fault.args[0], qubits) from None
            self._visited += 1
            check_circuit_size(0, max(len(steps) + len(inner), self._visited))
            steps += [step.on(qubits) for step in inner]
        return steps

    def _operation(self, operation: Any, is_controlled: bool) -> list[Step]:
        if isinstance(operation, XGate | SwapGate):
            return [
                Step(operation.name, (0,), _NOT)
                if operation.num_qubits == 1
                else Step("swap", (0, 1), _SWAP)
            ]
        if isinstance(operation, IGate) or (
            operation.name in ("barrier", "delay") and not isinstance(operation, Gate)
        ):
            return []
        if isinstance(operation, HGate) or (
            operation.name in ("measure", "reset") and not isinstance(operation, Gate)
        ):
            return [Step("h" if isinstance(operation, HGate) else operation.name, (0,))]
        is_plain = self._names_are_unique and not isinstance(operation, ControlledGate)
        key = (
            (operation.name, operation.num_qubits, repr(operation.params))
            if is_plain
            else id(operation)
        )
        if (key, is_controlled) not in self._known:
            # Holding the operation keeps its id from being used again.
            self._known[key, is_controlled] = operation, self._composite(operation, is_controlled)
        return self._known[key, is_controlled][1]

    def _composite(self, operation: Any, is_controlled: bool) -> list[Step]:
        """By its parts if they are all permutations, or else by its matrix."""
        try:
            steps, fault = self._parts(operation, is_controlled), None
            if all(step.moves for step in steps):
                return steps
        except _NoPermutationError as error:
            fault = error
        if (moves := self._matrices.moves(operation, is_controlled)) is not None:
            return [Step(operation.name, tuple(range(operation.num_qubits)), moves)] * bool(moves)
        if fault:
            raise fault
        # A whole Simon circuit may be wrapped in one instruction.
        return steps

    def _parts(self, operation: Any, is_controlled: bool) -> list[Step]:
        if isinstance(operation, ControlledGate):
            count, base = operation.num_ctrl_qubits, operation.base_gate
            # Some forms of mcx have work qubits too, and cu has a phase of its own.
            if count + base.num_qubits == operation.num_qubits and len(operation.params) == len(
                base.params
            ):
                controls = tuple(
                    (qubit, operation.ctrl_state >> qubit & 1) for qubit in range(count)
                )
                shifted = [
                    step.on(range(count, operation.num_qubits))
                    for step in self._operation(base, True)
                ]
                if not all(step.moves for step in shifted):
                    raise _NoPermutationError(operation.name)
                return [replace(step, controls=controls + step.controls) for step in shifted]
        # The definition of a small standard gate would only hide its name.
        model = _STANDARD_GATES.get(operation.name)
        is_basic = model and operation.num_qubits < 3 and isinstance(operation, model.base_class)
        definition = None if is_basic else getattr(operation, "definition", None)
        if definition is None:
            raise _NoPermutationError(operation.name)
        return self._circuit(definition, is_controlled)

    def _refusal(self, name: str, culprit: str, qubits: Sequence[int]) -> SimongaError:
        where = ", ".join(self._qubit_names[qubit] for qubit in qubits[:4]) + ", ..." * (
            len(qubits) > 4
        )
        inside = f", which holds {quote(culprit)}," if culprit != name else ""
        large = f" (a matrix is examined up to {MAX_MATRIX_QUBITS} qubits)" * (
            len(qubits) > MAX_MATRIX_QUBITS
        )
        return SimongaError(
            "bad-value",
            f"the gate {quote(name)} on {where}{inside} is no permutation of the basis "
            f"states{large}; an "
            "oracle is made of x, cx, ccx, swap and the like, so give the circuit before "
            "it is transpiled",
        )
