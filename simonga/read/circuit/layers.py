"""A circuit as an oracle and the H gates around it."""

import random
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from simonga.errors import quote
from simonga.read.circuit import bitwise
from simonga.read.circuit.bitwise import NotPlainError
from simonga.read.circuit.steps import H, Step

_TRIALS = 1 << 12


@dataclass(frozen=True)
class Layers:
    """A circuit split into its oracle, which is all gates but H, and the H gates around that.

    `before`, `amid` and `after` count each qubit's H gates, by where they stand to its part in the
    oracle. Of a qubit with no part, the first H counts as before, and the others as after.
    """

    oracle: list[Step]
    before: Counter[int]
    amid: Counter[int]
    after: Counter[int]

    @classmethod
    def of(cls, gates: Sequence[Step]) -> "Layers":
        layers, used = cls([], Counter(), Counter(), Counter()), set[int]()
        for gate in gates:
            if gate.matrix is H and not gate.controls:
                (layers.after if gate.targets[0] in used else layers.before).update(gate.targets)
                continue
            layers.oracle.append(gate)
            used.update(qubits := gate.qubits)
            for qubit in layers.after.keys() & qubits:
                layers.amid[qubit] += layers.after.pop(qubit)
        for qubit in [q for q, count in layers.before.items() if count > 1 and q not in used]:
            layers.before[qubit], layers.after[qubit] = 1, layers.before[qubit] - 1
        return layers

    @cached_property
    def controls(self) -> set[int]:
        return {qubit for step in self.oracle for qubit, _ in step.controls}

    @cached_property
    def targets(self) -> set[int]:
        return {qubit for step in self.oracle for qubit in step.targets}

    @cached_property
    def with_h(self) -> set[int]:
        return {*self.before, *self.amid, *self.after}

    @cached_property
    def read_first(self) -> set[int]:
        """Return the qubits that control a gate before any controlled gate changes them."""
        is_control: dict[int, bool] = {}
        for step in (step for step in self.oracle if step.controls):
            for qubit in step.qubits:
                is_control.setdefault(qubit, qubit not in step.targets)
        return set(filter(is_control.get, is_control))

    @cached_property
    def changed(self) -> set[int]:
        """Return the qubits that the permutation gates leave changed in any random trial."""
        rng = random.Random(0)
        start = [
            rng.getrandbits(_TRIALS) for _ in range(max([0, *self.controls, *self.targets]) + 1)
        ]
        end = bitwise.applied([step for step in self.oracle if step.moves], start, _TRIALS)
        return {qubit for qubit, bits in enumerate(start) if bits != end[qubit]}

    @property
    def has_rotations(self) -> bool:
        return not all(step.moves for step in self.oracle)

    def check_plain(self, names: Sequence[str]) -> None:
        for gate in (gate for gate in self.oracle if not gate.moves):
            qubits = gate.qubits
            where = ", ".join(names[qubit] for qubit in qubits[:4])
            if len(qubits) > 4:
                where += ", ..."
            cause = f"{quote(gate.name)} on {where} is no permutation of the basis states"
            raise NotPlainError(cause)
        for qubit in sorted(self.with_h):
            if self.amid[qubit] or max(self.before[qubit], self.after[qubit]) > 1:
                raise NotPlainError(f"{names[qubit]} has an H gate outside the two layers")

    def likely_inputs(self, measured: Collection[int]) -> list[int]:
        """Guess which qubits were meant as x in a circuit with a mistake, or return [] if unsure.

        In such a circuit no single sign can be trusted, so several are weighed.
        """
        shown = set(measured) or self.with_h
        if self.has_rotations:
            # An H can be seen to be missing only beside gates that turn nothing but phases.
            is_seen = self.with_h and all(step.moves or _is_diagonal(step) for step in self.oracle)
            return sorted(self.read_first.intersection(measured) - self.targets) if is_seen else []
        # What the oracle only writes to is an output, even if the writes cancel.
        kept = shown - self.changed - (self.targets - self.controls)
        inputs = (self.read_first - (self.changed - self.with_h)) | (kept & self.with_h)
        treated_so = shown & self.before.keys() & self.after.keys()
        return sorted(inputs if treated_so >= self.targets else inputs | treated_so)


def _is_diagonal(step: Step) -> bool:
    matrix = np.asarray(step.matrix)
    return np.allclose(matrix, np.diag(matrix.diagonal()))
