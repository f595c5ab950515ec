"""Correct circuits as tutorials build them and devices get them: scheduled, and all measured."""

import json
import random

import pytest
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, transpile
from qiskit.providers.fake_provider import GenericBackendV2

from simonga import SimongaError, circuit_table, solve

from support import reference, simon_circuits
from support.commands import record

HEAD = 'OPENQASM 2.0; include "qelib1.inc"; '
TWO_READINGS = (
    f"{HEAD}qreg q[4]; creg c[4]; h q[0]; h q[1]; h q[2]; cz q[2],q[0]; cz q[2],q[1]; "
    "h q[2]; h q[0]; h q[1]; measure q -> c;"
)


def compact(n, s, *registers):
    """With n - 1 outputs, and no measurements yet."""
    circuit = QuantumCircuit(*registers or [2 * n - 1])
    pivot = s.bit_length() - 1
    circuit.h(range(n))
    for output, qubit in enumerate((q for q in range(n) if q != pivot), n):
        circuit.cx([qubit, pivot][: 1 + (s >> qubit & 1)], output)
    circuit.h(range(n))
    return circuit


def test_n_means_the_first_classical_bits(read):
    assert solve(read(TWO_READINGS, n=2)).s == "11"
    for table in (read(TWO_READINGS), read(TWO_READINGS, n=2)):
        (note,) = table.reading.notes
        assert ("--inputs" in note, "-n" in note.replace("--inputs", "")) == (True, False)


@pytest.mark.parametrize("seed", range(6))
def test_routed_circuits_with_everything_measured(seed):
    rng = random.Random(seed)
    for _ in range(10):
        n = rng.randint(2, 4)
        s = rng.choice([1 << rng.randrange(n), rng.randrange(1, 2**n)])
        singles = [QuantumRegister(1) for _ in range(2 * n - 1)] * rng.randrange(2)
        circuit = compact(n, s, *singles).measure_all(inplace=False)
        circuit, mask = simon_circuits.transpiled(rng, circuit), reference.bits(s, n)
        assert solve(circuit_table(circuit, n=n)).s == mask
        assert solve(table := circuit_table(circuit)).s == mask or table.reading.notes


def test_a_gate_that_was_turned_round_leaves_its_h_gates_on_an_output(read):
    gates = "qreg q[5]; creg c[5]; h q[0]; cx q[0],q[1]; h q[0]; h q[3]; cx q[3],q[4]; h q[3];"
    order = "".join(f"measure q[{q}] -> c[{bit}];" for bit, q in enumerate([0, 4, 2, 1, 3]))
    assert solve(read(HEAD + gates + order, n=3)).s == "100"
    assert read(HEAD + gates + order).reading.notes


def test_a_scheduled_circuit(read):
    circuit = compact(3, 0b110)
    circuit.add_register(ClassicalRegister(3))
    circuit.measure(range(3), range(3))
    sent = transpile(circuit, GenericBackendV2(7, seed=1), scheduling_method="alap")
    assert "opaque delay" in (text := qasm2.dumps(sent))
    assert (solve(table := read(text)).s, table.reading.notes) == ("110", ())


@pytest.mark.parametrize("opaque", ["delay(t) q0", "sx q0", "rzz(t) a,b"])
def test_the_definitions_after_an_opaque_gate_keep_their_names(opaque, read):
    text = (
        f"{HEAD}opaque {opaque}; gate copy a,b,c,d {{ cx a,c; cx b,d; }} "
        "gate oracle a,b,c,d { copy a,b,c,d; cx a,c; cx a,d; } "
        "qreg q[4]; oracle q[0],q[1],q[2],q[3];"
    )
    assert solve(read(text)).s == "11"


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}qreg x[2]; qreg y[1]; creg s[2]; h x; cx x[0],y[0]; x y; h x; measure x -> s;",
        f"{HEAD}gate g x,y {{ cx x,y; x y; }} qreg x[2]; qreg y[1]; g x[0],y[0];",
        'OPENQASM 3; include "stdgates.inc"; qubit[2] x; qubit[1] y; negctrl @ x x[0],y[0];',
    ],
)
def test_registers_named_like_gates_keep_their_names(text, read):
    for table in (read(text), read(text, inputs="x", outputs="y[0]")):
        assert (table.values.tolist(), table.reading.qubits) == ([1, 0, 1, 0], ("x[1]", "x[0]"))
    with pytest.raises(SimongaError) as refusal:
        read(text.replace("x[0],y", "x[7],y"))
    assert "__" not in refusal.value.cause


def test_outputs_in_registers_of_one_qubit_are_not_dirty(read):
    text = f"{HEAD}qreg a[2]; qreg r0[1]; qreg r1[1]; qreg anc[1]; cx a[0],r0[0]; cx a[1],r1[0];"
    assert (read(text).values.tolist(), read(text).reading.notes) == ([0, 1, 2, 3], ())
    assert "left dirty: anc[0]" in read(f"{text} cx a[0],anc[0];").reading.notes[0]


@pytest.mark.parametrize("options", [[], ["-n", 3]])
def test_the_circuit_says_where_x_stands_in_a_key(options, tmp_path):
    circuit = compact(3, 0b110)
    circuit.add_register(ClassicalRegister(2, "unused"), bits := ClassicalRegister(5, "all"))
    circuit.measure([3, 4, 0, 1, 2], bits)
    qasm2.dump(circuit, tmp_path / "a.qasm")
    keys = (f"{y}{output:02b} 00" for y in ("000", "001", "110", "111") for output in range(4))
    arguments = "decode", "-", "--table", tmp_path / "a.qasm", "--strict", *options
    result = record(*arguments, stdin=json.dumps(dict.fromkeys(keys, 50)))
    assert (result["s"], result["reason"], result["notes"]) == ("110", "confirmed", [])


def test_a_rival_that_gives_the_same_mask_needs_no_warning(read):
    gates = "h q; cz q[2],q[0]; cz q[2],q[1]; cz q[3],q[0]; cz q[3],q[1]; h q;"
    table = read(f"{HEAD}qreg q[4]; creg c[4]; {gates} measure q -> c;", n=2)
    assert (solve(table).s, table.reading.notes) == ("11", ())
