"""Recognises a gate that is built from rotations, but is a permutation or H all the same."""

from collections.abc import Sequence

import numpy as np

from simonga.errors import SimongaError
from simonga.limits import MAX_MATRIX_GATES, MAX_MATRIX_QUBITS
from simonga.read.circuit.steps import BLOCK_QUBITS, H, Step, evolved, fused

_TOLERANCE = 1e-9
_MANY_STEPS = 32


def phase_steps(name: str, phase: complex) -> list[Step]:
    """Return a step that multiplies every state by this phase, or no step if the phase is 1.

    Such a phase shows only once the gate is controlled.
    """
    return [Step(name, (), matrix=np.array([[phase]]))] if abs(phase - 1) > _TOLERANCE else []


def matrix_steps(name: str, matrix: np.ndarray) -> list[Step]:
    """Turn a small gate's matrix into the plainest steps: a permutation, H, or the matrix."""
    qubits, image = tuple(range(len(matrix).bit_length() - 1)), abs(matrix).argmax(axis=0)
    entries = matrix[image, range(len(matrix))]
    is_sparse = abs(matrix).sum() - len(matrix) < _TOLERANCE
    if is_sparse and abs(entries - entries[0]).max() < _TOLERANCE:
        return _moving(name, qubits, image) + phase_steps(name, entries[0])
    phase = matrix[0, 0] * np.sqrt(2)
    if len(qubits) == 1 and abs(matrix - phase * H).max() < _TOLERANCE:
        return [Step("h", qubits, matrix=H), *phase_steps(name, phase)]
    return [Step(name, qubits, matrix=matrix)]


def _moving(name: str, qubits: tuple[int, ...], image: np.ndarray) -> list[Step]:
    moves = tuple((old, new) for old, new in enumerate(image.tolist()) if old != new)
    return [Step(name, qubits, moves)] if moves else []


class Simplifier:
    """A finder of plainer steps for defined gates, with one limit on the work for all of them."""

    def __init__(self) -> None:
        self._applied = 0

    def simplified(self, name: str, steps: list[Step], count: int) -> list[Step]:
        is_plain = all(step.moves or not step.qubits for step in steps)
        has_matrix = 0 < count <= MAX_MATRIX_QUBITS and all(step.is_gate for step in steps)
        if is_plain or not has_matrix:
            return steps
        self._applied += len(steps)
        if self._applied > MAX_MATRIX_GATES:
            cause = f"the defined gates hold more than the limit of {MAX_MATRIX_GATES:,} rotations"
            raise SimongaError("limit", cause)
        # Nested definitions would otherwise double the steps at each level.
        if count == 1 or (count <= BLOCK_QUBITS and len(steps) > _MANY_STEPS):
            return matrix_steps(name, np.asarray(fused(name, steps, range(count)).matrix))
        permutation = _as_permutation(name, steps, count)
        return steps if permutation is None else permutation


def _as_permutation(name: str, steps: Sequence[Step], count: int) -> list[Step] | None:
    """Return the steps as one permutation and a phase, or None if they are no permutation.

    One random vector shows the whole matrix, as only a permutation gives its entries back.
    """
    size, rng = 1 << count, np.random.default_rng(0)
    ascending = 1 + (np.arange(size) + rng.random(size) / 2) / size
    before = ascending * np.exp(2j * np.pi * rng.random(size))
    after = before.copy()
    for step in steps:
        after = evolved(after, step)
    image = np.argsort(abs(after))
    phase = after[image[0]] / before[0]
    if not np.allclose(after[image], phase * before, rtol=0, atol=_TOLERANCE):
        return None
    return _moving(name, tuple(range(count)), image) + phase_steps(name, phase)
