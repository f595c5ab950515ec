"""Whether a gate that is built from rotations is a permutation all the same."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from qiskit.circuit import Gate
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import Operator, Statevector

from simonga.errors import SimongaError
from simonga.limits import MAX_MATRIX_GATES, MAX_MATRIX_QUBITS

_TOLERANCE = 1e-9
_WHOLE_MATRIX_QUBITS = 2


class MatrixTester:
    """One random vector shows a whole matrix: only a permutation gives its entries back,
    reordered."""

    def __init__(self) -> None:
        self._applied = 0

    def moves(self, gate: Any, is_controlled: bool) -> tuple[tuple[int, int], ...] | None:
        """The states that a permutation moves, or None if the gate is none."""
        if not isinstance(gate, Gate) or not 0 < gate.num_qubits <= MAX_MATRIX_QUBITS:
            return None
        size, rng = 1 << gate.num_qubits, np.random.default_rng(0)
        before = (1 + (np.arange(size) + rng.random(size) / 2) / size) * np.exp(
            2j * np.pi * rng.random(size)
        )
        try:
            after = self._evolved(Statevector(before), gate, range(gate.num_qubits)).data
        except (QiskitError, TypeError):
            return None
        image = np.argsort(abs(after))
        # A phase on all states cannot be seen, unless the gate is controlled.
        phase = 1 if is_controlled else after[image[0]] / before[0]
        if not np.allclose(after[image], phase * before, rtol=0, atol=_TOLERANCE):
            return None
        return tuple((state, int(new)) for state, new in enumerate(image) if state != new)

    def _evolved(self, state: Any, gate: Any, qubits: Sequence[int]) -> Any:
        """Part by part, as Qiskit would build a defined gate's whole matrix."""
        self._applied += 1
        if self._applied > MAX_MATRIX_GATES:
            cause = (
                "the gates that are examined as matrices have more than the limit of "
                f"{MAX_MATRIX_GATES:,} parts"
            )
            raise SimongaError("limit", cause)
        parts = (
            getattr(gate, "definition", None) if gate.num_qubits > _WHOLE_MATRIX_QUBITS else None
        )
        if parts is None:
            return state if gate.name == "barrier" else state.evolve(Operator(gate), list(qubits))
        for part in parts.data:
            state = self._evolved(
                state, part.operation, [qubits[parts.find_bit(q).index] for q in part.qubits]
            )
        return state * np.exp(1j * float(parts.global_phase))
