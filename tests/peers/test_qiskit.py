import json
import random
import subprocess
import sys

import cirq
import numpy as np
import pytest
from cirq.contrib.qasm_import import circuit_from_qasm
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.primitives import StatevectorSampler
from qiskit.quantum_info import Statevector

from simonga import decode

MASK_1101 = [[5, 2, 7, 0, 3, 6, 1, 4][min(x, x ^ 0b1101)] for x in range(16)]
DEGREE_5 = random.Random(1).choices(range(8), k=32)
TABLES = [MASK_1101, DEGREE_5, [1, 1], [2, 0, 3, 1], [0, 0, 0, 1, 2, 1, 0, 5]]


def exported(values, version, folder):
    """The circuit's file, and our probability for each outcome."""
    path = folder / "simon.qasm"
    options = ["-", "--json", "--qasm", path, "--qasm-version", str(version)]
    command = [sys.executable, "-m", "simonga", "quantum", *options]
    done = subprocess.run(command, input=json.dumps(values), capture_output=True, text=True)
    ours = np.zeros(len(values))
    for entry in json.loads(done.stdout)["distribution"]["outcomes"]:
        ours[int(entry["outcome"], 2)] = entry["probability"]
    return path, ours


@pytest.mark.parametrize(
    ("version", "load"), [(3, qasm3.load), (2, qasm2.load), (2, QuantumCircuit.from_qasm_file)]
)
@pytest.mark.parametrize("values", TABLES)
def test_the_distribution_in_qiskit(values, version, load, tmp_path):
    path, ours = exported(values, version, tmp_path)
    circuit = load(path)
    if version == 2:
        assert set(circuit.count_ops()) <= {"h", "x", "cx", "ccx", "measure"}
    state = Statevector(circuit.remove_final_measurements(inplace=False))
    n, m = (len(register) for register in circuit.qregs[:2])
    assert state.probabilities(range(n)) == pytest.approx(ours, abs=1e-9)
    # All the weight is on states whose work qubits are 0.
    assert state.probabilities()[: 2 ** (n + m)].sum() == pytest.approx(1)


@pytest.mark.parametrize("values", TABLES)
def test_the_distribution_in_cirq(values, tmp_path):
    path, ours = exported(values, 2, tmp_path)
    circuit = cirq.drop_terminal_measurements(circuit_from_qasm(path.read_text()))
    first = [cirq.NamedQubit(f"first_{i}") for i in reversed(range(len(values).bit_length() - 1))]
    order = first + sorted(circuit.all_qubits() - set(first))
    state = circuit.final_state_vector(qubit_order=order, dtype=complex).reshape(len(values), -1)
    assert (abs(state) ** 2).sum(axis=1) == pytest.approx(ours, abs=1e-9)


def test_measured_strings_come_back_as_the_mask(tmp_path):
    path, _ = exported(MASK_1101, 2, tmp_path)
    job = StatevectorSampler(seed=1).run([qasm2.load(path)], shots=400)
    assert decode(job.result()[0].data.outcome.get_counts()).s == "1101"
    result = cirq.Simulator(seed=1).run(circuit_from_qasm(path.read_text()), repetitions=400)
    keys = [f"outcome_{i}" for i in reversed(range(4))]
    counts = result.multi_measurement_histogram(keys=keys)
    assert decode(counts).s == "1101"


@pytest.mark.parametrize("has_one_key", [True, False])
def test_cirqs_data_frame_is_read_and_its_printout_refused(has_one_key):
    x, y = cirq.LineQubit.range(3), cirq.LineQubit.range(3, 5)
    oracle = cirq.CX(x[0], y[0]), cirq.CX(x[1], y[0]), cirq.CX(x[2], y[1])
    reading = cirq.measure(*x, key="m") if has_one_key else cirq.measure_each(*x)
    circuit = cirq.Circuit(cirq.H.on_each(x), oracle, cirq.H.on_each(x), reading)
    result = cirq.Simulator(seed=1).run(circuit, repetitions=100)

    def decoded(text):
        command = [sys.executable, "-m", "simonga", "decode", "-", "-n", "3", "--json", "--strict"]
        return json.loads(
            subprocess.run(command, input=text, capture_output=True, text=True).stdout
        )

    assert decoded(result.data.to_csv())["s"] == "110"
    assert "Cirq" in decoded(str(result))["error"]["message"]
