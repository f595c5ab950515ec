import json
import random
import subprocess
import sys
from contextlib import suppress

import pytest
from qiskit import QuantumCircuit, QuantumRegister, qasm2, qasm3, transpile
from qiskit.circuit.library import SwapGate, XGate
from qiskit.quantum_info import Statevector

from simonga import SimongaError, TruthTable, circuit_table, read_table

from support import reference
from support.commands import PAPER, ROOT, invoke, link, record, records

HEAD = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\nqreg r[2];\ncreg c[2];\n'
HEAD_3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'


def random_oracle(rng, n, m):
    circuit = QuantumCircuit(QuantumRegister(n, "a"), QuantumRegister(m, "b"))
    # The inputs are stirred and put back, as a real oracle may do.
    stir = QuantumCircuit(n)
    stir.cx(0, 1)
    stir.x(n - 1)
    stir.swap(0, n - 1)
    circuit.append(stir.to_gate(), range(n))
    for _ in range(8):
        base = rng.choice([XGate(), XGate(), SwapGate()])
        targets = rng.sample(range(n, n + m), base.num_qubits)
        others = [qubit for qubit in range(n + m) if qubit not in targets]
        controls = rng.sample(others, rng.randint(0, min(len(others), 5 - base.num_qubits)))
        if controls:
            state = rng.randrange(2 ** len(controls))
            base = base.control(len(controls), ctrl_state=state, annotated=False)
        circuit.append(base, controls + targets)
    circuit.append(stir.inverse().to_gate(), range(n))
    return circuit


@pytest.mark.parametrize("seed", range(8))
def test_random_reversible_circuits_against_qiskits_simulation(seed, read):
    rng = random.Random(seed)
    n, m = rng.randint(2, 3), rng.randint(2, 3)
    oracle = random_oracle(rng, n, m)
    states = (Statevector.from_int(x, 2 ** (n + m)).evolve(oracle) for x in range(2**n))
    expected = TruthTable.from_values([state.probabilities().argmax() >> n for state in states], m)
    assert circuit_table(oracle) == expected

    whole = QuantumCircuit(n + m, n + m)
    whole.h(range(n))
    whole.compose(oracle, inplace=True)
    whole.barrier()
    whole.measure(range(n, n + m), range(n, n + m))
    whole.h(range(n))
    whole.measure(range(n), range(n))
    assert circuit_table(whole) == read((qasm2 if seed % 4 else qasm3).dumps(whole)) == expected


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("version", [2, 3])
def test_our_own_circuit_reads_back(seed, version, tmp_path):
    values = reference.random_values(random.Random(seed), 5, 3)
    invoke(
        "quantum",
        "-",
        "--output-bits",
        3,
        "--qasm-version",
        version,
        "--qasm",
        tmp_path / "a",
        stdin=json.dumps(values),
    )
    assert read_table(tmp_path / "a") == TruthTable.from_values(values, 3)


@pytest.mark.parametrize(
    ("text", "options", "values", "m"),
    [
        (HEAD + "cx q[0], r[1];", {}, [0, 2, 0, 2], 2),
        (HEAD + "cx q[0], r[1];", {"qubit0": "left"}, [0, 0, 1, 1], 2),
        (HEAD + "cx r[1], q[0];", {"inputs": "r[1-0]", "outputs": "q[0]"}, [0, 1, 0, 1], 1),
        (HEAD + "reset q; h r; cx r[1], q[0]; h r;", {}, [0, 0, 1, 1], 2),
        (HEAD + "gate swap a, b { cx a, b; } swap q[0], r[0];", {}, [0, 1, 0, 1], 2),
        (HEAD + "gate box a, b { cx a, b; } box q[0], r[0];", {}, [0, 1, 0, 1], 2),
        (HEAD + "h q; cx q[0], r[0]; reset r; h q; measure q -> c; reset q;", {}, [0, 1, 0, 1], 2),
        (HEAD_3 + "qubit[2] a; qubit[2] b; cx a[1:-1], b[1:-1];", {}, [0, 0, 2, 2], 2),
        (HEAD_3 + "qubit[2] a; qubit[2] b; cx a[1:-1:0], b;", {}, [0, 2, 1, 3], 2),
        (HEAD + "u3(pi, 0, pi) r[0];", {}, [1, 1, 1, 1], 2),
        (HEAD_3 + "qubit a; qubit[2] b; cx a, b[1];", {}, [0, 2], 2),
        (HEAD_3 + "qubit[2] temp_in; qubit[1] b; cx temp_in[1], b[0];", {}, [0, 0, 1, 1], 1),
        ("OPENQASM 3; qubit[4] q; cnot q[0], q[3]; ccnot q[0], q[1], q[2];", {}, [0, 2, 0, 3], 2),
        (HEAD_3 + "qubit[4] q; ccx q[0], q[1], q[2];", {}, [0, 0, 0, 1], 2),
        (HEAD_3 + "qubit[4] q; negctrl(3) @ x q[0], q[1], q[2], q[3];", {"n": 3}, [1] + [0] * 7, 1),
    ],
)
def test_registers_and_bit_orders(text, options, values, m, read):
    assert read(text, **options) == TruthTable.from_values(values, m)


PHASES = "p, q, r { h r; cp(theta) p, r; cp(phi) q, r; h r; }"
TWINS = "gate foo p, q, r { cx p, r; } gate foo_dg p, q, r { cx q, r; }"


@pytest.mark.parametrize(
    ("gate", "definitions", "function"),
    [
        ("g(pi, 0)", f"gate g(theta, phi) {PHASES}", lambda low, high: low),
        ("g(pi, 0)", f"gate g(phi, theta) {PHASES}", lambda low, high: high),
        ("inv @ foo", TWINS, lambda low, high: low),
        ("foo_dg a[0], a[1], b[0]; inv @ foo", TWINS, lambda low, high: low ^ high),
        ("ctrl @ cu(pi, 0, pi, 0)", "", lambda low, high: low & high),
        ("negctrl @ ctrl @ g", "gate g p { h p; z p; h p; }", lambda low, high: high & ~low),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_gates_mean_what_openqasm_3_says(gate, definitions, function, read):
    table = read(f"{HEAD_3}{definitions} qubit[2] a; qubit[1] b; {gate} a[0], a[1], b[0];")
    assert table.values.tolist() == [function(x & 1, x >> 1) for x in range(4)]


def test_many_controls_on_a_defined_gate(read):
    call = "ctrl @ " * 8 + "g " + "".join(f"a[{i}], " for i in range(8)) + "b[0];"
    table = read(HEAD_3 + "gate g p { x p; } qubit[8] a; qubit[1] b;" + call)
    assert table.values.nonzero()[0].tolist() == [255]


def test_a_gap_in_cirqs_list_of_qubits_is_a_warning(read):
    text = HEAD.replace(
        "qreg q[2];\nqreg r[2];", "// Qubits: [q(0), q(1), q({}), q({})]\nqreg q[4];"
    )
    assert read(text.format(2, 3)).reading.notes == ()
    assert "-n or --inputs" in read(text.format(4, 5)).reading.notes[0]
    assert read(text.format(4, 5), n=2).reading.notes == ()


def test_a_wide_exported_mcx(read):
    circuit = QuantumCircuit(12)
    circuit.mcx(list(range(11)), 11, ctrl_state=3)
    assert read(qasm2.dumps(circuit), n=11).values.nonzero()[0].tolist() == [3]


def test_a_dirty_work_qubit_counts_as_output_and_is_named(read):
    text = (
        HEAD
        + "qreg work[2]; cx q[0], work[1]; cx q[1], work[1]; cx work[1], r[0]; cx q[1], work[1];"
    )
    table = read(text)
    assert (table.values.tolist(), table.m) == ([0, 5, 1, 4], 3)
    assert "dirty: work[1];" in table.reading.notes[0]
    assert read(text + "cx q[0], work[1];").reading.notes == ()


NESTED = "gate g0 a { x a; }\n" + "".join(
    f"gate g{i + 1} a {{ g{i} a; g{i} a; }}\n" for i in range(60)
)
ROTATED = NESTED.replace("x a", "rz(0.1) a").partition("gate g18")[0]


@pytest.mark.parametrize(
    ("text", "code", "line", "cause"),
    [
        (HEAD + "cx q[0], q[1];", "bad-value", None, r"input qubit q\[1\], first for x = 01"),
        (HEAD + "rz(0.3) r[0];", "bad-value", None, r"'rz' on r\[0\] is no permutation"),
        (HEAD + "cz q[0], r[0];", "bad-value", None, "'cz'"),
        (HEAD + "ch q[0], r[0];", "bad-value", None, "'ch'"),
        (HEAD + "rccx q[0], q[1], r[0];", "bad-value", None, "'rccx'"),
        (HEAD + "gate g a, b { cx a, b; t b; } g q[0], r[0];", "bad-value", None, "'g' on r"),
        (HEAD + "h q; x r[0]; h r[0];", "bad-value", None, r"H gate on the output r\[0\]"),
        (HEAD + "h q; h q; cx q, r;", "bad-value", None, "after both H gates"),
        (HEAD + "measure q -> c; cx q, r;", "bad-value", None, "after its measurement"),
        (HEAD + "x r; reset r; x r;", "bad-value", None, "reset midway"),
        (HEAD + "h q; cx q, r; h q; reset q; measure q -> c;", "bad-value", None, "reset before"),
        (HEAD_3 + 'qubit[2] q; bit[2] c = "00";', "syntax", 3, "does not support"),
        (HEAD_3 + "qubit[2] q;\nmeasure q;", "syntax", 4, "does not support"),
        (HEAD_3 + "qubit[2] q;\nx q[1:0];", "syntax", 4, "not valid .* range is empty"),
        (
            HEAD_3 + "qubit[2] q; gate g a { x a; z a; x a; z a; } ctrl @ g q[0], q[1];",
            "bad-value",
            None,
            "no perm",
        ),
        (HEAD_3 + "qubit[3] q;", "ambiguous", None, "-n or --inputs"),
        (HEAD + "\ncx q[0] r[0];", "syntax", 7, "not valid OpenQASM"),
        (HEAD_3 + "qubit[2] q;\ncx q[0] q[1];", "syntax", 4, "not valid OpenQASM"),
        (HEAD_3 + "qubit[2] q;\nnone q[0];", "syntax", 4, "not valid .*none"),
        (HEAD + "if (c == 1) x r[0];", "syntax", 6, "'if'"),
        (HEAD + "qreg z[999999999];", "limit", 6, "4,096 qubits"),
        (HEAD_3 + "qubit[2**40] z;", "limit", 3, "plain numbers"),
        (HEAD + NESTED + "g60 r[0];", "limit", None, "1,000,000 gates"),
        (HEAD + ROTATED + "g17 r[0];", "bad-value", None, "'g17' on r"),
        (HEAD_3 + "x $0000000000099999999;", "limit", None, "the limit is 4,096"),
        (HEAD_3 + "qubit[60] q;", "limit", None, "n = 26"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_mistakes_are_explained(text, code, line, cause, read):
    with pytest.raises(SimongaError, match=cause) as refusal:
        read(text)
    assert (refusal.value.code, refusal.value.line) == (code, line)


def test_a_transpiled_circuit_and_a_wrong_argument():
    circuit = QuantumCircuit(4)
    circuit.ccx(0, 1, 2)
    with pytest.raises(SimongaError, match="before it is transpiled"):
        circuit_table(transpile(circuit, basis_gates=["rz", "sx", "cx"]))
    with pytest.raises(SimongaError, match="takes a QuantumCircuit"):
        circuit_table("oracle.qasm")


@pytest.mark.parametrize("head", [HEAD, HEAD_3 + "qubit[2] q; qubit[2] r;"])
def test_includes_come_from_the_circuits_own_folder_only(head, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "mine"
    folder.mkdir()
    for place in (folder / "own.inc", tmp_path / "other.inc"):
        place.write_text("// copies\ngate copy a, b {\n cx a, b;\n}\n")
    # Without the link, its name is merely missing.
    with suppress(OSError):
        (folder / "link.inc").symlink_to(tmp_path / "other.inc")
    for name in ("own.inc", "other.inc", "../other.inc", tmp_path / "other.inc", "link.inc"):
        (folder / "a.qasm").write_text(f'{head}include "{name}";\ncopy q[0], r[0];')
        if name == "own.inc":
            assert read_table(folder / "a.qasm").values.tolist() == [0, 1, 0, 1]
        else:
            with pytest.raises(SimongaError, match="own folder"):
                read_table(folder / "a.qasm")


def test_an_include_that_cannot_be_read_is_named(tmp_path):
    link(tmp_path / "loop.inc", "loop.inc")
    for name, cause in (("loop.inc", "symbolic links"), ("a" * 300, "too long")):
        (tmp_path / "a.qasm").write_text(f'{HEAD}include "{name}";')
        with pytest.raises(SimongaError, match=f"line 6: cannot include '{name[:8]}.*{cause}"):
            read_table(tmp_path / "a.qasm")


@pytest.mark.parametrize("command", ["run --html", "quantum --qasm", "convert --format csv -o"])
def test_no_output_overwrites_an_included_file(command, tmp_path):
    included, text = tmp_path / "own.inc", "gate copy a, b { cx a, b; }"
    included.write_text(text)
    (tmp_path / "a.qasm").write_text(f'{HEAD}include "own.inc"; copy q[0], r[0];')
    result = invoke(*command.split(), included, tmp_path / "a.qasm")
    assert (result.exit_code, included.read_text()) == (2, text)
    assert "includes" in result.stderr


def test_the_examples_and_a_claim():
    circuits = sorted((ROOT / "tables/circuits").iterdir())
    assert [r["expected"] for r in records("verify", *circuits)] == ["101", "110", "one-to-one"]
    assert record("verify", "--expect", "110", circuits[2], status=1)["expected"] == "110"
    assert record("run", circuits[1])["reading"]["qubits"] == ["q[2]", "q[1]", "q[0]"]
    assert "q[2] = 1, q[1] = 1, q[0] = 0" in invoke("run", circuits[1]).stdout


def test_qiskit_is_needed_and_imported_for_circuits_only(monkeypatch):
    command = [sys.executable, "-X", "importtime", "-m", "simonga", "run", PAPER]
    assert "qiskit" not in subprocess.run(command, capture_output=True, text=True).stderr
    monkeypatch.setitem(sys.modules, "qiskit", None)
    error = record("run", ROOT / "tables/circuits/simon_110.qasm", status=2)["error"]
    assert '".[circuits]"' in error["message"]
