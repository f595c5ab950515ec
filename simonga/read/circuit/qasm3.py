"""Qiskit's importer for OpenQASM 3, mended where it departs from the language or never ends.

This reaches into the importer, which is why its version is pinned.
"""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any

import openqasm3
from qiskit.circuit import AnnotatedOperation, ControlModifier, Gate, InverseModifier
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit_qasm3_import.converter import ConvertVisitor, GateBuilder
from qiskit_qasm3_import.exceptions import ConversionError
from qiskit_qasm3_import.expression import ValueResolver

# Braket includes no library, and has its own names for some gates.
_BRAKET_NAMES = {
    "cnot": "cx",
    "ccnot": "ccx",
    "i": "id",
    "si": "sdg",
    "ti": "tdg",
    "v": "sx",
    "vi": "sxdg",
    "phaseshift": "p",
    "cphaseshift": "cp",
}


def loads(text: str, undefined: Collection[str]) -> Any:
    """Load OpenQASM 3 text as a Qiskit circuit.

    The `undefined` gates, which the text calls without defining them, are taken to be the standard
    ones.
    """
    return _Importer(undefined).convert(openqasm3.parse(text), source=text).circuit


class _DefinedGate(Gate):  # type: ignore[misc]
    """A gate that the program defines, which binds its parameters by position.

    It copies its body only when that is asked for.
    """

    def __init__(self, name: str, body: Any, order: Sequence[str], *values: Any) -> None:
        if len(values) != len(order):
            raise ValueError(f"the gate '{name}' takes {len(order)} parameters, not {len(values)}")
        super().__init__(name, body.num_qubits, list(values))
        # The body is held within a function, so that copies of the gate share it.
        self._bound: Callable[[Any], Any] = lambda params: body.assign_parameters(
            {p: params[order.index(p.name)] for p in body.parameters}
        )

    def _define(self) -> None:
        self._definition = self._bound(self.params)


class _Resolver(ValueResolver):  # type: ignore[misc]
    def visit_RangeDefinition(self, node: Any) -> Any:
        """Turn an OpenQASM range, which includes its end, into a slice that does not wrap round.

        The importer's own slice would wrap if it ended one step past -1, or below 0.
        """
        span, kind = super().visit_RangeDefinition(node)
        wraps = span.stop == (0 if (span.step or 1) > 0 else -1)
        return slice(span.start, None if wraps else span.stop, span.step), kind

    def _index_collection(self, collection: Any, kind: Any, index: Any, node: Any) -> Any:
        bits, kind = super()._index_collection(collection, kind, index, node)
        if isinstance(bits, Sequence) and not bits:
            raise ConversionError("this range is empty; it is written start:step:end", node)
        return bits, kind


class _Importer(ConvertVisitor):  # type: ignore[misc]
    def __init__(self, undefined: Collection[str]) -> None:
        super().__init__()
        self._undefined = undefined

    def visit_Program(self, node: Any, context: Any) -> Any:
        standard = get_standard_gate_name_mapping()
        for name in self._undefined:
            if isinstance(model := standard.get(_BRAKET_NAMES.get(name, name)), Gate):
                sizes = len(model.params), model.num_qubits
                self._define_gate(name, model.base_class, *sizes, node, context)
        for statement in node.statements:
            self.visit(statement, context)
        return context

    def visit_QubitDeclaration(self, node: Any, context: Any) -> Any:
        if node.size is None:
            circuit = context.circuit
            circuit.metadata.setdefault("simonga names", {})[circuit.num_qubits] = node.qubit.name
        return super().visit_QubitDeclaration(node, context)

    def _resolve_generic(self, node: Any, context: Any, strict: bool) -> Any:
        return _Resolver(context, strict).resolve(node)

    def _define_gate(self, name: str, builder: Any, *rest: Any) -> Any:
        if isinstance(builder, GateBuilder):
            order = [argument.name for argument in rest[2].arguments]
            builder = partial(_DefinedGate, name, builder._definition, order)
        return super()._define_gate(name, builder, *rest)

    def _apply_gate_modifier(self, modifier: Any, gate: Any, context: Any) -> Any:
        """Attach a ctrl, negctrl or inv modifier to a gate as a note, without applying it.

        The importer itself would synthesise each control, and name an inverse foo_dg.
        """
        kind, argument = modifier.modifier.name, modifier.argument
        count = 1 if argument is None else self._resolve_constant_int(argument, context)
        control = ControlModifier(count, (1 << count) - 1 if kind == "ctrl" else 0)
        return AnnotatedOperation(gate, InverseModifier() if kind == "inv" else control)
