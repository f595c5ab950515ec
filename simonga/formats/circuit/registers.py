"""Which of a circuit's qubits are the input, the output and work space."""

import itertools
import re
from collections.abc import Callable, Sequence
from typing import Any

from simonga.errors import SimongaError, printable, quote
from simonga.formats.options import ReadOptions

_WORK_NAME = re.compile("anc|aux|work|scratch|te?mp", re.IGNORECASE)


class Registers:
    """Qubits are numbered in the circuit's own order."""

    def __init__(self, circuit: Any) -> None:
        self.names = [f"qubit {index}" for index in range(circuit.num_qubits)]
        self._groups: dict[str, list[int]] = {}
        self._work = {circuit.find_bit(qubit).index for qubit in circuit.ancillas}
        for register in circuit.qregs:
            name = printable(register.name)
            self._groups[name] = [circuit.find_bit(qubit).index for qubit in register]
            for place, qubit in enumerate(self._groups[name]):
                self.names[qubit] = f"{name}[{place}]"
            self._work |= set(self._groups[name] if _WORK_NAME.match(name) else ())
        held = {qubit for group in self._groups.values() for qubit in group}
        if loose := [qubit for qubit in range(circuit.num_qubits) if qubit not in held]:
            self._groups[""] = loose

    def inputs(self, with_h: Sequence[int], options: ReadOptions) -> list[int]:
        if options.inputs is not None:
            return self.picked(options.inputs)
        if with_h and options.n in (None, len(with_h)):
            return sorted(with_h)
        total, groups = (
            len(self.names),
            [g for g in self._groups.values() if not self._work >= set(g)],
        )
        if options.n:
            return list(range(min(options.n, total)))
        if len(groups) == 1 and len(groups[0]) % 2:
            cause = (
                f"one register of {len(groups[0])} qubits has no first half; pass -n or --inputs"
            )
            raise SimongaError("ambiguous", cause)
        return groups[0][: len(groups[0]) // 2] if len(groups) == 1 else groups[0] if groups else []

    def outputs(
        self, inputs: Sequence[int], varies: Callable[[int], bool], options: ReadOptions
    ) -> list[int]:
        """Unless the user says, the first other register that depends on x and is no work space."""
        if options.outputs is not None:
            if set(outputs := self.picked(options.outputs)) & set(inputs):
                raise SimongaError("usage", "--outputs names a qubit of the input")
            return outputs
        rest = [
            left
            for group in self._groups.values()
            if (left := [q for q in group if q not in inputs])
        ]
        if not rest:
            raise SimongaError("missing-rows", "every qubit is an input, so none is left for f(x)")
        return min(rest, key=lambda group: (group[0] in self._work, not any(map(varies, group))))

    def picked(self, choice: str) -> list[int]:
        """Registers, qubits, and ranges such as q[0-2]."""
        qubits: list[int] = []
        for word in map(str.strip, choice.split(",")):
            found = re.fullmatch(r"(\w+)(?:\[([0-9]{1,9})(?:-([0-9]{1,9}))?\])?", word)
            group = self._groups.get(found[1], []) if found else []
            if found and found[2]:
                first, last = int(found[2]), int(found[3] or found[2])
                span = group[min(first, last) : max(first, last) + 1] * (
                    max(first, last) < len(group)
                )
                group = span[:: 1 if first <= last else -1]
            if not group:
                known = ", ".join(
                    f"{name}[0-{len(group) - 1}]"
                    for name, group in [*self._groups.items()][:8]
                    if name
                )
                raise SimongaError(
                    "usage", f"there is no register or qubit {quote(word)}; the circuit has {known}"
                )
            qubits += group
        if len(set(qubits)) < len(qubits):
            raise SimongaError("usage", f"{quote(choice)} names a qubit twice")
        return qubits

    def spelt(self, qubits: Sequence[int]) -> str:
        """Their names, with a long run shortened."""
        names = [self.names[qubit] for qubit in qubits]
        is_run = {b - a for a, b in itertools.pairwise(qubits)} in ({1}, {-1})
        return f"{names[0]} ... {names[-1]}" if is_run and len(names) > 4 else " ".join(names)
