"""A Qiskit circuit's instructions as steps."""

import cmath
from dataclasses import replace
from typing import Any

from qiskit.circuit import (
    AnnotatedOperation,
    BoxOp,
    ControlledGate,
    ControlModifier,
    Gate,
    InverseModifier,
)
from qiskit.circuit.exceptions import CircuitError
from qiskit.circuit.library import SwapGate, UnitaryGate, XGate, get_standard_gate_name_mapping

from simonga.errors import SimongaError, quote
from simonga.limits import check_circuit_size
from simonga.read.circuit.matrix import Simplifier, matrix_steps, phase_steps
from simonga.read.circuit.steps import FLIP, SWAP, Step

_STANDARD_GATES = get_standard_gate_name_mapping()
_NO_GATES = {
    "barrier": [],
    "delay": [],
    "reset": [Step("reset", (0,))],
    "measure": [Step("measure", (0,), clbit=0)],
}


class Flattener:
    """A converter from a Qiskit circuit to a flat list of steps, with all definitions expanded.

    With `names_are_unique`, as in OpenQASM, a defined gate is examined only once.
    """

    def __init__(self, names_are_unique: bool) -> None:
        self._names_are_unique = names_are_unique
        self._known: dict[object, tuple[Any, list[Step]]] = {}
        self._visited, self._simplifier = 0, Simplifier()

    def steps(self, circuit: Any) -> list[Step]:
        """List the circuit's steps, leaving out global phases, which no measurement can see."""
        try:
            return [step for step in self._circuit(circuit) if step.qubits]
        except RecursionError:
            raise SimongaError("limit", "the gates' definitions nest too deeply") from None
        except (TypeError, CircuitError) as fault:
            if not circuit.parameters:
                raise
            cause = f"the parameter {quote(circuit.parameters[0].name)} has no value; assign it one"
            raise SimongaError("bad-value", cause) from fault

    def _circuit(self, circuit: Any) -> list[Step]:
        steps = phase_steps("gphase", cmath.exp(1j * float(circuit.global_phase)))
        place = {
            bit: index
            for bits in (circuit.qubits, circuit.clbits)
            for index, bit in enumerate(bits)
        }
        for instruction in circuit.data:
            inner = self._operation(instruction.operation)
            self._visited += 1
            check_circuit_size(0, max(len(steps) + len(inner), self._visited))
            qubits = [place[qubit] for qubit in instruction.qubits]
            clbits = [place[clbit] for clbit in instruction.clbits]
            # A message names the gate that the user called.
            name = instruction.name if isinstance(instruction.operation, Gate) else ""
            steps += [step.on(qubits, clbits, name) for step in inner]
        return steps

    def _operation(self, operation: Any) -> list[Step]:
        if operation.name in _NO_GATES and not isinstance(operation, Gate):
            return _NO_GATES[operation.name]
        if isinstance(operation, XGate):
            return [Step("x", (0,), FLIP)]
        if isinstance(operation, SwapGate):
            return [Step("swap", (0, 1), SWAP)]
        is_named = isinstance(operation, Gate) and not isinstance(operation, ControlledGate)
        key: object = id(operation)
        if is_named and (self._names_are_unique or _is_standard(operation)):
            key = type(operation), operation.name, operation.num_qubits, repr(operation.params)
        if key not in self._known:
            steps = self._simplifier.simplified(operation.name, *self._parts(operation))
            # Holding the operation keeps its id from being used again.
            self._known[key] = operation, steps
        return self._known[key][1]

    def _parts(self, operation: Any) -> tuple[list[Step], int]:
        """Break one operation into steps, and return them with its number of qubits.

        That number is 0 if the steps cannot be simplified any further.
        """
        count = operation.num_qubits
        if isinstance(operation, AnnotatedOperation):
            return self._modified(operation.base_op, operation.modifiers), count
        if isinstance(operation, ControlledGate) and _is_just_controlled(operation):
            modifier = ControlModifier(operation.num_ctrl_qubits, operation.ctrl_state)
            return self._modified(operation.base_gate, [modifier]), count
        if isinstance(operation, UnitaryGate) or (_is_standard(operation) and count < 3):
            return matrix_steps(operation.name, operation.to_matrix()), 0
        body = (
            operation.body
            if isinstance(operation, BoxOp)
            else getattr(operation, "definition", None)
        )
        if body is None:
            raise _no_gate(operation.name)
        return self._circuit(body), count

    def _modified(self, base: Any, modifiers: list[Any]) -> list[Step]:
        steps, count = self._operation(base), base.num_qubits
        for modifier in modifiers:
            if isinstance(modifier, InverseModifier):
                steps = [step.inverse() for step in reversed(steps)]
            elif isinstance(modifier, ControlModifier):
                added = modifier.num_ctrl_qubits
                controls = tuple(
                    (qubit, modifier.ctrl_state >> qubit & 1) for qubit in range(added)
                )
                shifted = (step.on(range(added, added + count)) for step in steps)
                steps = [replace(step, controls=controls + step.controls) for step in shifted]
                count += added
            else:
                raise _no_gate("pow")
        return steps


def _is_standard(operation: Any) -> bool:
    model = _STANDARD_GATES.get(operation.name)
    return isinstance(model, Gate) and isinstance(operation, model.base_class)


def _is_just_controlled(gate: Any) -> bool:
    """Tell whether a controlled gate is its base gate with controls added, and nothing more.

    Some forms of mcx have work qubits too, and cu has a phase of its own.
    """
    base = gate.base_gate
    has_no_work = gate.num_ctrl_qubits + base.num_qubits == gate.num_qubits
    return bool(has_no_work and len(gate.params) == len(base.params))


def _no_gate(name: str) -> SimongaError:
    return SimongaError(
        "bad-value", f"{quote(name)} has no definition in gates; write its gates out"
    )
