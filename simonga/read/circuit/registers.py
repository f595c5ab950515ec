"""The names and the registers of a circuit's qubits, and which of them are the output."""

import itertools
import re
from collections.abc import Callable, Sequence
from typing import Any

from simonga.errors import SimongaError, printable, quote
from simonga.read.options import ReadOptions

_WORK_NAME = re.compile("anc|aux|work|scratch|te?mp", re.IGNORECASE)


class Registers:
    """The names and the registers of a circuit's qubits, numbered in the circuit's own order."""

    def __init__(self, circuit: Any) -> None:
        self.count, self._circuit = circuit.num_qubits, circuit
        self.lacks_idle_qubits = circuit.metadata.get("simonga lacks idle qubits", False)
        own = circuit.metadata.get("simonga renamed", {})
        singles = {q: own.get(s, s) for q, s in circuit.metadata.get("simonga names", {}).items()}
        self.names = [printable(singles.get(q, f"qubit {q}")) for q in range(self.count)]
        self._named = {self.names[qubit]: [qubit] for qubit in singles}
        declared: list[list[int]] = []
        aliases: list[list[int]] = []
        held: set[int] = set()
        for register in circuit.qregs:
            name = printable(own.get(register.name, register.name))
            self._named[name] = group = [circuit.find_bit(qubit).index for qubit in register]
            (declared if held.isdisjoint(group) else aliases).append(group)
            for place, qubit in enumerate(group):
                self.names[qubit] = self.names[qubit] if qubit in held else f"{name}[{place}]"
            held.update(group)
        self.work = {circuit.find_bit(qubit).index for qubit in circuit.ancillas}
        self.work |= {
            q for name, group in self._named.items() if _WORK_NAME.match(name) for q in group
        }
        # An alias is only a name, unless nothing else parts the inputs from the outputs.
        is_lone = len(declared) == 1 and len(declared[0]) == self.count
        groups = aliases if is_lone and aliases else declared
        # Single qubits that stand together count as one register.
        held = {qubit for group in groups for qubit in group}
        runs = itertools.groupby(range(self.count), lambda q: (q in held, q in self.work))
        loose = [list(run) for (is_held, _), run in runs if not is_held]
        self.groups = sorted(filter(None, groups + loose))

    def by_classical_register(self, measured: dict[int, int]) -> list[list[int]]:
        """Group the measured qubits by classical register, in the order of their classical bits.

        A qubit that is measured twice is listed once.
        """
        last = {qubit: clbit for clbit, qubit in measured.items()}

        def register(qubit: int) -> object:
            places = self._circuit.find_bit(self._circuit.clbits[last[qubit]]).registers
            return places[0][0] if places else None

        in_order = sorted(last, key=last.__getitem__)
        return [list(qubits) for _, qubits in itertools.groupby(in_order, register)]

    def key_places(
        self, measured: dict[int, int], inputs: Sequence[int], order: int
    ) -> dict[int, list[int]]:
        """Map each width that a key of the counts may have to the places of the inputs in it.

        Places count from the right. A key holds all classical bits or one register of them. Its
        first bit stands leftmost if `order` is 1, and rightmost if it is -1. `measured` maps each
        classical bit to its qubit.
        """
        circuit, found = self._circuit, {}
        for bits in [*circuit.cregs, circuit.clbits]:
            qubits = [measured.get(circuit.find_bit(bit).index) for bit in bits][::-order]
            if set(qubits) >= set(inputs):
                place = {qubit: at for at, qubit in enumerate(qubits)}
                found[len(bits)] = [place[qubit] for qubit in inputs]
        return found

    def outputs(
        self, inputs: Sequence[int], varies: Callable[[int], bool], options: ReadOptions
    ) -> list[int]:
        """Choose the qubits that hold f(x): those of --outputs, or else the likeliest register.

        That is the first register beside the inputs, where those that are no work space come first,
        and then those that depend on x. Registers of one qubit each are joined.
        """
        if options.outputs is not None:
            if set(outputs := self.picked(options.outputs)) & set(inputs):
                raise SimongaError("usage", "--outputs names a qubit of the input")
            return outputs
        rest = [left for group in self.groups if (left := [q for q in group if q not in inputs])]
        if not rest:
            raise SimongaError("missing-rows", "every qubit is an input, so none is left for f(x)")
        first = min(rest, key=lambda group: (group[0] in self.work, not any(map(varies, group))))
        # Some toolkits give each qubit a register of its own.
        singles = [group[0] for group in self.groups if len(group) == 1 and group in rest]
        if first[0] not in singles or first[0] in self.work:
            return first
        kind = {qubit: re.sub(r"[0-9]", "", self.names[qubit]) for qubit in singles}
        return [
            q for q in singles if q not in self.work and (varies(q) or kind[q] == kind[first[0]])
        ]

    def picked(self, choice: str) -> list[int]:
        """List the qubits that the text of --inputs or --outputs names.

        The text may name registers, qubits such as q[0] and $0, and ranges such as q[0-2].
        """
        qubits: list[int] = []
        physical = {f"${qubit}": [qubit] for qubit in range(self.count)}
        # $0 needs single quotes in sh, and cmd hands those on.
        for word in map(str.strip, choice.strip("'").split(",")):
            found = re.fullmatch(r"(\$?\w+)(?:\[([0-9]{1,9})(?:-([0-9]{1,9}))?\])?", word)
            group = (physical | self._named).get(found[1], []) if found else []
            if found and found[2]:
                first, last = int(found[2]), int(found[3] or found[2])
                step = 1 if first <= last else -1
                is_inside = max(first, last) < len(group)
                group = [group[at] for at in range(first, last + step, step)] if is_inside else []
            if not group:
                known = [f"{name}[0-{len(group) - 1}]" for name, group in self._named.items()]
                has = ", ".join(known[:8]) or f"$0 to ${self.count - 1}"
                cause = f"there is no register or qubit {quote(word)}; the circuit has {has}"
                raise SimongaError("usage", cause)
            qubits += group
        if len(set(qubits)) < len(qubits):
            raise SimongaError("usage", f"{quote(choice)} names a qubit twice")
        return qubits

    def spelt(self, qubits: Sequence[int]) -> str:
        """Write the names of these qubits for a message, with a long run shortened."""
        names = [self.names[qubit] for qubit in qubits]
        is_run = {b - a for a, b in itertools.pairwise(qubits)} in ({1}, {-1})
        return f"{names[0]} ... {names[-1]}" if is_run and len(names) > 4 else " ".join(names)

    def choice(self, qubits: Sequence[int]) -> str:
        """Write these qubits as a value for --inputs or --outputs, in quotes for a shell."""
        names = ",".join(self.names[qubit].replace("qubit ", "$") for qubit in qubits)
        return f"'{names}'" if "$" in names else f'"{names}"'
