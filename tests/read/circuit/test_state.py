"""Whole Simon circuits as they go to a device."""

import json
import random

import pytest
from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit.transpiler import CouplingMap

from simonga import SimongaError, circuit_table, solve

from support import reference
from support.commands import invoke, record

HEAD = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[4];\ncreg c[2];\ncreg all[4];\n'
MEASURE = "measure q[0] -> c[0]; measure q[1] -> c[1];"
BASES = [["rz", "sx", "x", "cx"], ["rz", "sx", "x", "cz"], ["rz", "sx", "x", "ecr"], ["u", "cx"]]


def simon_circuit(values, n, m):
    """One Toffoli gate for each product in the outputs' algebraic normal form."""
    circuit = QuantumCircuit(n + m, n)
    circuit.h(range(n))
    for product in range(2**n):
        controls = [qubit for qubit in range(n) if product >> qubit & 1]
        for bit in range(m):
            if sum(values[x] >> bit for x in range(2**n) if x | product == product) % 2:
                circuit.mcx(controls, n + bit) if controls else circuit.x(n + bit)
    circuit.h(range(n))
    circuit.measure(range(n), range(n))
    return circuit


def collisions(values):
    return [values.index(value) for value in values]


@pytest.mark.parametrize("seed", range(24))
def test_random_oracles_keep_their_collisions_through_the_transpiler(seed, read):
    rng = random.Random(seed)
    n = rng.randint(2, 3)
    mask, labels = rng.randrange(2**n), rng.sample(range(2**n), 2**n)
    values = [labels[min(x, x ^ mask)] for x in range(2**n)]
    if seed % 6 == 5:
        values = reference.random_values(rng, n, n)
    device = rng.choice([None, CouplingMap.from_line(2 * n), CouplingMap.from_grid(12, 13)])
    circuit = transpile(
        simon_circuit(values, n, n),
        basis_gates=rng.choice(BASES),
        coupling_map=device,
        optimization_level=seed % 4,
        seed_transpiler=seed,
    )
    for table in (circuit_table(circuit), read((qasm3 if seed % 8 == 3 else qasm2).dumps(circuit))):
        assert collisions(table.values.tolist()) == collisions(values)
        assert bool(table.reading.notes) == (len(set(values)) == 1)
        if seed % 6 != 5:
            assert solve(table).s == (reference.bits(mask, n) if mask else None)


def test_the_measurements_say_which_qubits_are_x_and_in_which_order(read):
    gates = "h q[1]; cx q[1], q[3]; h q[1];"
    assert solve(table := read(HEAD + gates + MEASURE)).s == "01"
    assert table.reading.notes == ()
    turned = HEAD + gates + "measure q[1] -> c[0]; measure q[0] -> c[1];"
    assert (solve(read(turned)).s, read(turned).reading.qubits) == ("10", ("q[0]", "q[1]"))
    assert solve(read(turned, inputs="q[0-1]")).s == "01"


def test_an_idle_measured_qubit_may_be_an_input_or_an_output(read):
    text = HEAD + "h q[1]; cx q[1], q[3]; h q[1]; measure q -> all;"
    assert "-n says which" in read(text).reading.notes[0]
    assert "-n says which" in read(HEAD + "measure q -> all;").reading.notes[0]
    assert [(solve(t).s, t.reading.notes) for t in (read(text, n=1), read(text, n=2))] == [
        (None, ()),
        ("01", ()),
    ]


@pytest.mark.parametrize(
    ("stray", "cause"),
    [
        ("rx(0.3) q[2];", "x = 00 has no single output"),
        ("ry(0.01) q[0];", "x = 00 has no single output"),
        ("s q[0];", "x = 01 and x = 10 share an output but differ in phase"),
        ("cz q[0], q[1];", "x = 00 and x = 11 share an output but differ in phase"),
        ("cx q[0], q[1];", "changes its input"),
        ("t q[2];", None),
        ("swap q[0], q[1];", None),
    ],
)
def test_the_state_must_be_that_of_a_simon_circuit(stray, cause, read):
    hadamards = "h q[0]; h q[1];"
    text = f"{HEAD}{hadamards} cx q[0], q[2]; cx q[1], q[2]; {stray} {hadamards} {MEASURE}"
    if cause is None:
        assert solve(read(text)).s == "11"
    else:
        with pytest.raises(SimongaError, match=cause):
            read(text)


def test_too_many_qubits_in_use_are_refused(read):
    with pytest.raises(SimongaError, match="24 qubits") as refusal:
        read(HEAD + "qreg more[25]; sx more;" + MEASURE)
    assert refusal.value.code == "limit"


def test_every_command_takes_a_transpiled_circuit(tmp_path):
    path = tmp_path / "a.qasm"
    qasm2.dump(transpile(simon_circuit([2, 1, 1, 2], 2, 2), basis_gates=BASES[2]), path)
    assert [record(command, path)["s"] for command in ("run", "verify", "quantum")] == ["11"] * 3
    assert invoke("convert", path).stdout.endswith("00,10\n01,01\n10,01\n11,10\n")
    counts = json.dumps({"00": 50, "11": 50})
    assert record("decode", "-", "--table", path, stdin=counts)["reason"] == "confirmed"
