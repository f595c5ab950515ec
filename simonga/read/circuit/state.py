"""Reading f from the state of a whole Simon circuit, whatever its gates.

Before the measurements the state is H on the inputs, applied to the sum of |x>|f(x)>. So after H on
the inputs once more, each x holds one basis state, with a phase that depends on f(x) alone.
"""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from simonga import progress
from simonga.bits import Integers, bit_string
from simonga.errors import SimongaError, counted
from simonga.limits import MAX_STATE_QUBITS, MAX_STATE_WORK, SMALLEST_STATE, check_memory
from simonga.read.circuit.bitwise import Run
from simonga.read.circuit.steps import Amplitudes, H, Step, blocks, evolved, fused

# Exporters round their angles, some to four decimals.
_TOLERANCE = 1e-3
_BYTES_PER_AMPLITUDE = 80
_SMALL_STATE = 1 << 13


class NotSimonError(Exception):
    """The error raised where the state is not a Simon circuit's with the proposed inputs.

    Its message names an x that shows this.
    """


class State:
    """The state vector that a circuit's gates leave, over the qubits that they use.

    Qubits that have one value in the whole state are kept apart, in `constant`. The others are
    `varying`.
    """

    def __init__(self, gates: Sequence[Step], count: int) -> None:
        qubits = sorted({qubit for gate in gates for qubit in gate.qubits})
        tensor = _final_state(gates, qubits).reshape((2,) * len(qubits)).T
        self.constant = dict.fromkeys(set(range(count)) - set(qubits), 0)
        for axis in reversed(range(len(qubits))):
            halves = np.moveaxis(tensor, axis, 0)
            for value in (0, 1):
                if np.linalg.norm(halves[1 - value]) < _TOLERANCE:
                    tensor, self.constant[qubits[axis]] = halves[value], value
        self.varying = [qubit for qubit in qubits if qubit not in self.constant]
        self._tensor, self._count = tensor, count

    def run(self, inputs: list[int], mends_phases: bool = False) -> Run:
        """Read each qubit's value for every x from the state, taking these qubits for x.

        `inputs` are in the order of a string's bits. An input that is constant is one that f
        ignores. Raise `NotSimonError` if the state does not fit these inputs.
        """
        tensor, qubits = self._tensor, list(self.varying)
        for qubit in set(inputs) - set(qubits):
            tensor = np.multiply.outer(tensor, np.eye(2)[self.constant[qubit]])
            qubits.append(qubit)
        others = [qubit for qubit in qubits if qubit not in inputs]
        grid = tensor.transpose([qubits.index(q) for q in inputs + others]).reshape(
            1 << len(inputs), -1
        )
        outputs = _mended_outputs(grid) if mends_phases else _outputs(grid)
        bits = [
            self.constant.get(qubit, 0) * ((1 << len(grid)) - 1) for qubit in range(self._count)
        ]
        for place, qubit in enumerate(reversed(others)):
            packed = np.packbits(outputs >> place & 1, bitorder="little")
            bits[qubit] = int.from_bytes(packed.tobytes(), "little")
        return Run(inputs, bits)


def _final_state(gates: Sequence[Step], qubits: Sequence[int]) -> Amplitudes:
    size = 1 << len(qubits)
    if len(qubits) > MAX_STATE_QUBITS or len(gates) * max(size, SMALLEST_STATE) > MAX_STATE_WORK:
        found = f"{counted(len(gates), 'gate')} on {counted(len(qubits), 'qubit')} in use"
        work = f"2^{MAX_STATE_WORK.bit_length() - 1} for gates times amplitudes"
        limit = f"the limit for a circuit with rotations: {MAX_STATE_QUBITS} qubits, and {work}"
        raise SimongaError("limit", f"{found} pass {limit}")
    check_memory(_BYTES_PER_AMPLITUDE * size, f"the state of {len(qubits)} qubits")
    place = {qubit: index for index, qubit in enumerate(qubits)}
    state: Amplitudes = np.eye(1, size, dtype=complex)[0]
    done = 0
    for block in blocks([gate.on(place) for gate in gates]):
        own = sorted({qubit for step in block for qubit in step.qubits})
        for step in [fused("", block, own)] if size > _SMALL_STATE and block[1:] else block:
            state = evolved(state, step)
        progress.advance("Running gates", done := done + len(block), len(gates))
    return state


def _outputs(grid: Amplitudes) -> Integers:
    """Find each x's output in a state, or raise `NotSimonError` if it is no Simon circuit's.

    The grid has a row for each measured outcome, and a column for each value of the other qubits.
    The output of x is the column that holds its one basis state.
    """
    n, flat = len(grid).bit_length() - 1, grid.flatten()
    for bit in range(n):
        flat = evolved(flat, Step("h", (grid.shape[1].bit_length() - 1 + bit,), matrix=H))
    rows = flat.reshape(grid.shape) * np.sqrt(len(grid))
    outputs: Integers = abs(rows).argmax(axis=1)
    peaks = rows[range(len(rows)), outputs]
    rows[range(len(rows)), outputs] = 0
    if (is_spread := np.linalg.norm(rows, axis=1) > _TOLERANCE).any():
        raise NotSimonError(f"x = {bit_string(int(is_spread.argmax()), n)} has no single output")
    if (is_uneven := abs(abs(peaks) - 1) > _TOLERANCE).any():
        x = int(is_uneven.argmax())
        raise NotSimonError(f"x = {bit_string(x, n)} has {abs(peaks[x]) ** 2:.3g} times its share")
    _, first, group = np.unique(outputs, return_index=True, return_inverse=True)
    if (is_turned := abs(peaks - peaks[first[group]]) > _TOLERANCE).any():
        x = int(is_turned.argmax())
        pair = f"x = {bit_string(first[group[x]], n)} and x = {bit_string(x, n)}"
        raise NotSimonError(
            f"{pair} share an output but differ in phase, which spoils the interference"
        )
    return outputs


def _mended_outputs(grid: Amplitudes) -> Integers:
    """Find each x's output in the state of a circuit that lost its last quarter turns about Z.

    Each column would be real but for those lost turns, so the signs of the squares show which
    qubits lost one.
    """
    outcomes = np.arange(len(grid))
    signs = np.sum((grid * grid[0].conj()) ** 2, axis=1)
    for bit in range(len(grid).bit_length() - 1):
        signs = evolved(signs, Step("h", (bit,), matrix=H))
    for turned in np.argsort(-signs.real)[:2]:
        with suppress(NotSimonError):
            return _outputs(grid * (1j ** np.bitwise_count(outcomes & turned))[:, None])
    return _outputs(grid)
