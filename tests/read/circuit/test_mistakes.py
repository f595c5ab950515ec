"""Circuits that do not work, and what is said of them."""

import json
import random
import re
import shlex

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.providers.basic_provider import BasicSimulator

from simonga import SimongaError, circuit_table, solve

from support import reference
from support import simon_circuits as made
from support.commands import invoke, record

HEAD = 'OPENQASM 2.0; include "qelib1.inc"; qreg a[2]; qreg b[2]; creg c[2];'
ORACLE = "cx a[0], b[0]; cx a[1], b[0];"


@pytest.mark.parametrize("seed", range(4))
def test_an_answer_without_a_warning_is_what_the_measured_bits_would_show(seed):
    rng, compared = random.Random(seed), 0
    for _ in range(30):
        n, order = rng.choice([2, 2, 3]), rng.choice(["x alone"] * 3 + made.ORDERS)
        operations = made.correct_operations(rng, n, rng.randrange(2**n), order)
        operations = made.damaged(rng, operations, 2 * n)
        written = made.built(operations, 2 * n, 2 * n)
        for circuit in (written, made.transpiled(rng, written)):
            try:
                table = circuit_table(circuit)
            except SimongaError as refusal:
                assert refusal.code != "internal"
                continue
            if not table.reading.notes:
                compared += 1
                shown = made.distribution(circuit, table.reading.key_places[2 * n])
                assert np.allclose(shown, made.simons_distribution(table.values)), operations
    assert compared > 10


@pytest.mark.parametrize(
    ("gates", "message"),
    [
        (
            "h a; O h a; measure b -> c;",
            "the outputs are measured, and x is not; measure a[0]",
        ),
        ("h a; O h a; measure a[0] -> c[0];", "the input a[1] is not measured"),
        ("h a; O h a; measure a[0] -> c[0]; measure a[1] -> c[0];", "a[0] is not measured"),
        ("h a; O measure a -> c; h a;", "a[0] a[1] is measured too early"),
        ("O h a; measure a -> c;", "no H gate on a[0] a[1] before the oracle;"),
        ("O measure a -> c;", "no H gate on a[0] a[1] before the oracle or after it"),
        ("h a[0]; O h a; measure a -> c;", "no H gate on a[1] before the oracle;"),
        ("h a[0]; O t b; h a; measure a -> c;", "no H gate on a[1] before the oracle;"),
        ("h a[0]; O h a[0]; measure a -> c;", "no H gate on a[1] before the oracle or after it"),
        ("h a; O h a[1]; measure a -> c;", "no H gate on a[0] after the oracle"),
        ("h a; x b; h b; O h a; measure a -> c;", "an H gate on the output b[0] b[1]"),
        ("h a; h b; O h a; measure a -> c;", "an H gate on the output b[0] b[1]"),
        ("h a; h b[1]; O h a; measure a -> c;", "an H gate on the output b[1]"),
        ("h a; O h a; h b; measure a -> c;", "an H gate on the output b[0] b[1]"),
        ("h a; h a; O measure a -> c;", "the oracle comes after both H gates on a[0] a[1]"),
        ("O h a; h a; measure a -> c;", "the oracle comes before both H gates on a[0] a[1]"),
        ("h a; h a[1]; O h a[0]; measure a -> c;", "after both H gates on a[1]"),
        ("h a; O h a; cx a[0], b[1]; measure a -> c;", "outside the H gates on a[0]"),
        ("h a; O cx b[0], a[1]; h a; measure a -> c;", "changes its input qubit a[1]"),
    ],
)
def test_the_mistake_and_its_qubit_are_named(gates, message, read):
    text = HEAD + gates.replace("O", ORACLE)
    try:
        assert message in read(text).reading.notes[0]
    except SimongaError as refusal:
        assert message in refusal.cause


@pytest.mark.parametrize(
    "gates",
    [
        "O",
        "h a; O",
        "h a; O h a;",
        "h a; O measure b -> c; h a; measure a -> c;",
        "h a; h b[0]; cz a[0], b[0]; cz a[1], b[0]; h b[0]; h a; measure a -> c;",
        "h a; h a[0]; h b[0]; cx b[0], a[0]; h a[0]; h b[0]; cx a[1], b[0]; h a; measure a -> c;",
    ],
)
def test_correct_circuits_get_no_warning(gates, read):
    table = read(HEAD + gates.replace("O", ORACLE))
    assert (solve(table).s, table.reading.notes) == ("11", ())


@pytest.mark.parametrize(
    ("text", "s"),
    [
        ("qreg q[2]; qreg ancilla[2]; cx q[0], ancilla[0]; cx q[1], ancilla[0];", "11"),
        ("qreg q[4]; qreg ancilla[1]; cx q[0], q[2]; cx q[1], q[2];", "11"),
        ("qubit[3] a; qubit[2] b; let lo = a[0:1]; cx lo, b;", "100"),
        ("qubit[5] q; let a = q[0:2]; let b = q[3:4]; cx a[0:1], b;", "100"),
    ],
)
def test_which_register_of_a_bare_oracle_is_x(text, s, read):
    library = 'include "qelib1.inc";' if "qreg" in text else 'include "stdgates.inc";'
    table = read(f"{library}\n{text}")
    assert (solve(table).s, table.reading.notes) == (s, ())


@pytest.mark.parametrize("seed", range(10))
def test_an_option_that_a_warning_recommends_settles_it(seed, tmp_path):
    rng = random.Random(seed)
    s = rng.randrange(1, 8)
    written = made.built(made.correct_operations(rng, 3, s, "x last"), 6, 6)
    qasm2.dump(circuit := made.transpiled(rng, written), path := tmp_path / "a.qasm")
    notes = " ".join(circuit_table(circuit).reading.notes)
    options = re.findall("""--inputs ['"].*?['"]""", notes) or ["-n 3" * ("-n says" in notes)]
    found = [record("run", path, "--strict", *shlex.split(option)) for option in options]
    assert reference.bits(s, 3) in [one["s"] for one in found]


def counts_and_file(circuit, tmp_path):
    qasm2.dump(circuit, tmp_path / "a.qasm")
    counts = BasicSimulator().run(circuit, shots=200, seed_simulator=1).result().get_counts()
    return counts, tmp_path / "a.qasm"


@pytest.mark.parametrize("order", made.ORDERS)
@pytest.mark.parametrize("basis", [None, ["rz", "sx", "x", "cx"]])
def test_counts_and_their_circuit_need_no_option(order, basis, tmp_path):
    operations = made.correct_operations(random.Random(0), 3, 0b011, order)
    circuit = made.built([step for step in operations if step[0] != "ccx"], 6, 6)
    circuit = transpile(circuit, basis_gates=basis, optimization_level=0) if basis else circuit
    counts, path = counts_and_file(circuit, tmp_path)
    inputs = [step[1] for step in operations if step[0] == "measure" and step[1] < 3]
    s = "".join(str(0b011 >> qubit & 1) for qubit in reversed(inputs))
    spellings = [counts, {hex(int(key, 2)): count for key, count in counts.items()}]
    for keys in spellings:
        found = record("decode", "-", "--table", path, "--strict", stdin=json.dumps(keys))
        assert (found["s"], found["reason"], found["notes"]) == (s, "confirmed", [])
    turned = json.dumps({key[::-1]: count for key, count in counts.items()})
    assert record("decode", "-", "--table", path, "--qubit0", "left", stdin=turned)["s"] == s[::-1]


def test_a_register_that_is_always_zero(tmp_path):
    circuit = QuantumCircuit(6, 3)
    circuit.h(range(3))
    circuit.cx([0, 1, 2], [3, 4, 4])
    circuit.h(range(3))
    circuit.measure_all()
    counts, path = counts_and_file(circuit, tmp_path)
    for keys in (counts, {key.split()[0]: count for key, count in counts.items()}):
        assert (
            record("decode", "-", "--table", path, "--strict", stdin=json.dumps(keys))["s"] == "110"
        )
    found = record("decode", "-", "-n", 3, stdin=json.dumps(counts))
    assert (found["s"], "0 in every shot" in found["notes"][0]) == ("110", True)
    undecided = record("decode", "-", stdin=json.dumps(counts), status=1)
    assert "pass -n 3: the right 3 bits alone give s = 110" in undecided["message"]
    assert undecided["message"].endswith("--table shows up a stuck qubit.")


def test_a_constant_f_is_called_constant(tmp_path):
    (path := tmp_path / "a.qasm").write_text(HEAD + "h a; h a; measure a -> c;")
    for command in (["run"], ["verify"], ["quantum"], ["decode", "-", "--table"]):
        said = " ".join(invoke(*command, path, stdin="00 00 00").stdout.split())
        assert "f is constant: every x has the same output. The oracle is probably not" in said
    said = invoke("run", "-", stdin="[1, 1, 1, 1]").stdout
    assert (said.endswith("f is constant\n"), "oracle" in said) == (True, False)


@pytest.mark.parametrize(
    ("table", "expected", "reason"),
    [
        ("[0, 1, 2, 3]", "10", "Expected 10, but f(00) = 00 and f(10) = 10."),
        ("[0, 1, 0, 2]", "10", "Expected 10, but f(01) = 01 and f(11) = 10."),
        ("[0, 1, 1, 0]", "0", "Expected one-to-one, but f(00) = 0 and f(11) = 0."),
        ("[1, 1, 1, 1]", "period 10", "Expected period 10, but f(00) = 1 and f(01) = 1."),
        ("[0, 1, 1, 0]", "promise-violated", "but f keeps the promise."),
        ("[0, 0, 1, 1]", "10", "reversed; to turn it round, write the bits"),
        ("a,b,f\n0,-,0\n1,-,1\n", "10", "pass --inputs with the columns"),
        (HEAD + "cx a[1], b[0];", "10", "reversed; the other --qubit0"),
    ],
)
def test_verify_gives_the_reason_for_a_failure(table, expected, reason):
    result = invoke("verify", "-", "--expect", expected, stdin=table)
    assert (result.exit_code, reason in " ".join(result.stdout.split())) == (1, True), result.stdout
