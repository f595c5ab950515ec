"""What is wrong with the H gates and the measurements around an oracle.

Among permutation gates the measured bits follow Simon's distribution when every input has one H
before the oracle and one after, no other qubit has any, and every input is measured. Where these
sets of qubits differ, the difference is the message.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from simonga.read.circuit.layers import Layers
from simonga.read.circuit.state import State
from simonga.read.circuit.wiring import Wiring

# The keys are the numbers of H gates before and after a qubit's other gates.
_H_MISTAKES = {
    (0, 0): "no H gate on {} before the oracle or after it",
    (0, 1): "no H gate on {} before the oracle",
    (1, 0): "no H gate on {} after the oracle",
    (2, 0): "the oracle comes after both H gates on {}, not between them",
    (0, 2): "the oracle comes before both H gates on {}, not between them",
}


class Mistakes:
    def __init__(self, layers: Layers, wiring: Wiring, spelt: Callable[[Sequence[int]], str]):
        self._layers, self._wiring, self._spelt = layers, wiring, spelt
        self._measured = set(wiring.measured.values())

    def in_bitwise_run(self, inputs: Collection[int], ends: dict[int, int]) -> list[str]:
        """Describe the mistakes in the H gates and measurements of a circuit that was run bitwise.

        `ends` maps each input to the qubit that the oracle moved it to.
        """
        layers = replace(self._layers, before=Counter(ends[q] for q in self._layers.before))
        if not self._measured:
            return self._all(layers, inputs) if layers.after else []
        # An H on a qubit that nothing else treats as an input is itself the mistake.
        strays = layers.with_h.difference(layers.controls, self._measured, layers.after)
        return self._all(layers, set(inputs) - strays)

    def in_state_run(self, inputs: Collection[int], state: State, is_asked_for: bool) -> list[str]:
        """Describe the mistakes in a circuit that was read from its state.

        With a mistake, the state may still be a Simon circuit's, but for another f than was meant.
        `is_asked_for` says that the user chose x with -n or --inputs.
        """
        layers = self._layers
        cancelled = layers.read_first.intersection(inputs, state.constant) - layers.targets
        found = list(self._on_inputs(layers, cancelled & set(layers.likely_inputs(self._measured))))
        written = {qubit for step in layers.oracle if step.controls for qubit in step.targets}
        lost = sorted(self._measured & layers.with_h.difference(written, inputs))
        if lost and not (is_asked_for or self._measured >= set(state.varying)):
            found.append(
                f"{self._spelt(lost)} is measured and has an H gate, but does not act as an "
                "input; check its gates, or pass --inputs"
            )
        return [*found, *self._in_measurements(inputs)]

    def that_explain_a_refusal(self, picked: Collection[int] | None) -> list[str]:
        inputs = picked or self._layers.likely_inputs(self._measured)
        return self._all(self._layers, inputs) if inputs and self._layers.with_h else []

    def _all(self, layers: Layers, inputs: Collection[int]) -> list[str]:
        found = list(self._on_inputs(layers, inputs))
        if (others := sorted(layers.with_h.difference(inputs))) and not layers.has_rotations:
            found.append(f"an H gate on the output {self._spelt(others)}; only inputs get H gates")
        return [*found, *self._in_measurements(inputs)]

    def _on_inputs(self, layers: Layers, inputs: Collection[int]) -> Iterator[str]:
        found = defaultdict(list)
        for qubit in sorted(inputs):
            counts = layers.before[qubit], layers.after[qubit]
            is_idle = qubit not in layers.controls and qubit not in layers.targets
            if layers.amid[qubit]:
                found["part of the oracle stands outside the H gates on {}"].append(qubit)
            elif is_idle and sum(counts) == 1:
                found["only one H gate on {}"].append(qubit)
            # Where f ignores an input, its two H gates may have been cancelled.
            elif counts != (1, 1) and (any(counts) or not is_idle):
                found[_H_MISTAKES.get(counts, "too many H gates on {}")].append(qubit)
        for mistake, qubits in found.items():
            yield f"{mistake.format(self._spelt(qubits))}; each input needs one H on either side"

    def _in_measurements(self, inputs: Collection[int]) -> Iterator[str]:
        unread = sorted(set(inputs) - self._measured) if self._measured else []
        if early := [qubit for qubit in unread if qubit in self._wiring.early]:
            yield f"the input {self._spelt(early)} is measured too early; do so after its last H"
        elif unread and len(unread) == len(inputs):
            yield f"the outputs are measured, and x is not; measure {self._spelt(unread)}"
        elif unread:
            yield f"the input {self._spelt(unread)} is not measured; give it a bit of its own"
