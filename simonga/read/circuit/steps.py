"""A circuit as a flat list of steps, and what they do to a state vector."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from qiskit.quantum_info import Operator, Statevector

Amplitudes = NDArray[np.complex128]

FLIP = ((0, 1), (1, 0))
SWAP = ((1, 2), (2, 1))
H = np.array([[1, 1], [1, -1]], complex) / np.sqrt(2)
# Up to this many qubits, a gate costs a large state hardly more than a gate on one does.
BLOCK_QUBITS = 5


@dataclass(frozen=True, eq=False)
class Step:
    """One gate, measurement or reset of a flattened circuit.

    Where each control has its value, a gate applies its `moves` of basis states, or its `matrix`,
    to the targets. A matrix without targets is a phase. A step with neither moves nor a matrix is a
    measurement into `clbit`, or else a reset.
    """

    name: str
    targets: tuple[int, ...]
    moves: tuple[tuple[int, int], ...] = ()
    matrix: Amplitudes | None = None
    controls: tuple[tuple[int, int], ...] = ()
    clbit: int | None = None

    @property
    def qubits(self) -> list[int]:
        return [*(qubit for qubit, _ in self.controls), *self.targets]

    @property
    def is_gate(self) -> bool:
        return bool(self.moves) or self.matrix is not None

    def on(
        self, qubits: Sequence[int] | dict[int, int], clbits: Sequence[int] = (), name: str = ""
    ) -> "Step":
        targets = tuple([qubits[qubit] for qubit in self.targets])
        controls = tuple([(qubits[qubit], value) for qubit, value in self.controls])
        clbit = clbits[self.clbit] if clbits and self.clbit is not None else self.clbit
        return Step(name or self.name, targets, self.moves, self.matrix, controls, clbit)

    def inverse(self) -> "Step":
        moves = tuple((new, old) for old, new in self.moves)
        matrix = self.matrix if self.matrix is None or self.matrix is H else self.matrix.conj().T
        return Step(self.name, self.targets, moves, matrix, self.controls)


def evolved(state: Amplitudes, step: Step) -> Amplitudes:
    """Apply one gate to a state vector in place, and return the vector.

    Qubit 0 is the lowest bit of an index.
    """
    count, controls = len(state).bit_length() - 1, dict(step.controls)
    chosen = tuple(controls.get(qubit, slice(None)) for qubit in reversed(range(count)))
    part: Any = state.reshape((2,) * count)[(*chosen, ...)]
    targets = [qubit - sum(control < qubit for control in controls) for qubit in step.targets]
    if step.matrix is None:
        axes = [part.ndim - 1 - target for target in reversed(targets)]
        moved = np.moveaxis(part, axes, range(len(axes)))
        old, new = (
            np.unravel_index(side, (2,) * len(axes)) for side in zip(*step.moves, strict=True)
        )
        moved[new] = moved[old]
    elif not targets:
        part *= step.matrix.item()
    else:
        after = Statevector(part.reshape(-1)).evolve(Operator(step.matrix), targets)
        part[...] = after.data.reshape(part.shape)
    return state


def fused(name: str, steps: Sequence[Step], qubits: Sequence[int]) -> Step:
    """Combine several steps on these qubits into one step, with one matrix.

    The matrix comes from applying the steps to every basis state at once.
    """
    place = {qubit: index for index, qubit in enumerate(qubits)}
    columns = np.eye(1 << len(qubits), dtype=complex).reshape(-1)
    for step in steps:
        columns = evolved(columns, step.on(place))
    return Step(name, tuple(qubits), matrix=columns.reshape(1 << len(qubits), -1).T)


def blocks(steps: Sequence[Step]) -> Iterator[list[Step]]:
    """Split the steps into runs of neighbours that together use only a few qubits."""
    block: list[Step] = []
    qubits: set[int] = set()
    for step in steps:
        if block and len(qubits.union(step.qubits)) > BLOCK_QUBITS:
            yield block
            block, qubits = [], set()
        block.append(step)
        qubits.update(step.qubits)
    yield block
