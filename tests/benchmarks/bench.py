"""Check that simonga and each peer agree, then time both. Name benchmarks to run only those."""

import json
import sys
import tempfile
import tracemalloc
from collections import Counter
from functools import partial
from pathlib import Path

import folders
import numpy as np
import reading
from processes import HERE, SIMONGA, masked, run, saved
from timing import Result, medians, output_of, peak_bytes

from simonga import Multivector, TruthTable, circuit_table, decode, final_multivector, solve

from support.peer_algebras import Clifford, Kingdon, pipeline_factors

PAPER = HERE.parent.parent / "tables/paper_mask_010.csv"


def whole_vector(table):
    """From the bare values each time, so that nothing cached is reused."""
    return lambda: final_multivector(TruthTable.from_values(table.values, table.m))


def ones(folder):
    work = whole_vector(masked(14))
    ours, theirs = medians(work, lambda: np.ones(2**28, np.int8), rounds=21)
    yield Result("whole multivector, n=m=14", "`np.ones` of that size", ours, theirs, most=2)
    tracemalloc.start()
    size = work().coefficients.nbytes
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    yield Result("its peak memory", "the result", peak, size, most=1.25, unit="bytes")


def dense(folder):
    rng = np.random.default_rng(1)
    a, b = (Multivector(rng.integers(-100, 100, 2**20)) for _ in range(2))
    assert (a * ~b)["0" * 20] == a.coefficients @ b.coefficients
    matrix = rng.random((1024, 2048)).view(complex)
    times = medians(lambda: a * b, lambda: matrix @ matrix, rounds=11)
    yield Result("dense product, d=20", "a 1024 by 1024 complex matrix product", *times, most=4)


def qulacs(folder):
    from qulacs import QuantumCircuit, QuantumState

    n, table = 14, masked(14)
    queried = np.zeros((2**n, 2**n), complex)
    queried[np.arange(2**n), table.values] = 2 ** (-n / 2)
    state, hadamards = QuantumState(2 * n), QuantumCircuit(2 * n)
    state.load(queried.ravel())
    del queried
    for qubit in range(n, 2 * n):
        hadamards.add_H_gate(qubit)
    hadamards.update_quantum_state(state)
    # The outcome with a single 1 is impossible exactly where s has a 1.
    amplitudes = [state.get_amplitude(1 << n + bit | int(table.values[0])) for bit in range(n)]
    assert "".join(str(int(abs(a) < 1e-12)) for a in reversed(amplitudes)) == solve(table).s
    (theirs,) = medians(lambda: hadamards.update_quantum_state(state), rounds=3)
    (ours,) = medians(whole_vector(table), rounds=21)
    yield Result("whole multivector, n=m=14", "Qulacs, 14 Hadamard gates", ours, theirs, faster=50)


def algebra_peer(make, n, target, folder):
    table, peer = masked(n), make(2 * n)
    e_n, queried = map(peer.multivector, pipeline_factors(table))
    assert np.array_equal(peer.coefficients(~e_n * queried), final_multivector(table).coefficients)
    # Ours is so short that one burst of runs would see a single moment of the machine's speed.
    theirs, *burst = medians(lambda: ~e_n * queried, *[whole_vector(table)] * 21, rounds=9)
    ours = float(np.median(burst))
    against = f"{make.__name__.lower()}, `~E * U`, warm"
    yield Result(f"whole multivector, n=m={n}", against, ours, theirs, faster=target)


def scan(folder):
    table = masked(22)
    path = saved(table, folder / "22.csv")

    def plain():
        assert output_of(sys.executable, HERE / "collision_scan.py", path).strip() == table.expect

    ours, theirs = medians(run(path, table.expect), plain, rounds=5)
    yield Result("`run`, n=m=22 CSV", "`csv` and dict collision scan", ours, theirs, faster=4)


def scaling(folder):
    tables = {folder / f"{n}.csv": masked(n) for n in (24, 20)}
    works = [run(saved(table, path), table.expect) for path, table in tables.items()]
    yield Result("`run`, n=m=24 CSV", "the n=m=20 file", *medians(*works, rounds=5), most=20)
    peak = peak_bytes(SIMONGA, "run", folder / "24.csv")
    yield Result("its peak memory", "1 GiB", peak, 2**30, most=1, unit="bytes")


def startup(folder):
    imports = partial(output_of, sys.executable, "-c", "import numpy, click, rich.console")
    times = medians(run(PAPER, "010"), imports, rounds=31)
    yield Result("`run`, the paper's table", "importing numpy, click and rich", *times, most=1.3)


def shapes(folder):
    x, rng = np.arange(2**20), np.random.default_rng(1)
    box = rng.permutation(2**20)
    usual = run(saved(masked(20), folder / "masked.csv"), "masked")
    # Each kind has its values, and the most that it may take beside a masked table.
    kinds = {
        "Even-Mansour": (box[x ^ 0x5A3C7] ^ box, 1.5),
        "random": (rng.integers(2**20, size=2**20), 1.9),
        "constant": (0 * x, 1.6),
        "10 output bits": (rng.integers(2**10, size=2**20), 1.9),
    }
    for kind, (values, most) in kinds.items():
        path = saved(TruthTable.from_values(values, 20), folder / "table.csv")
        times = medians(run(path, "promise-violated"), usual, rounds=7)
        yield Result(f"`run`, n=m=20, {kind}", "a masked table", *times, most=most)


def listing(folder):
    usual = run(saved(masked(22), folder / "masked.csv"), "masked", "--json")
    table = TruthTable.from_values(np.arange(2**22) >> 12, 22)
    periodic = run(saved(table, folder / "periods.csv"), "promise-violated", "--json")
    times = medians(periodic, usual, rounds=5)
    yield Result("`run --json`, n=m=22, 12 periods", "a masked table", *times, most=2)


def formula(folder):
    text = "(min(x, x ^ 0x9A3C71) * 40503 + 12345 ^ 0x5A5A5A) + (1 - x % 1 >> 1) & 0xFFFFFF"
    output_of(SIMONGA, "convert", "--formula", text, "-n", "24", "-o", folder / "f.npy")
    (folder / "f.formula").write_text(f"n = 24\nf(x) = {text}")
    works = (run(folder / name, f"{0x9A3C71:024b}") for name in ("f.formula", "f.npy"))
    times = medians(*works, rounds=5)
    yield Result("`run`, n=m=24, ten-operation formula", "the same as `.npy`", *times, most=2)
    peak = peak_bytes(SIMONGA, "run", folder / "f.formula")
    yield Result("its peak memory", "1 GiB", peak, 2**30, most=1, unit="bytes")


def circuit(folder):
    from qiskit import QuantumCircuit
    from qiskit.quantum_info import Statevector

    n, simon = 12, QuantumCircuit(24)
    simon.h(range(n))
    simon.cx(range(n), range(n, 2 * n))
    simon.cx(0, range(n, 2 * n, 2))
    for bit in range(n + 1, 2 * n - 2, 2):
        simon.ccx(bit, bit + 1, bit + 2)
    theirs = partial(Statevector, simon)
    filled = np.flatnonzero(theirs().data)
    assert np.array_equal(circuit_table(simon).values[filled % 2**n], filled >> n)
    (ours,) = medians(lambda: circuit_table(simon), rounds=21)
    against = "Qiskit's state vector"
    yield Result("table of a circuit, n=m=12", against, ours, *medians(theirs, rounds=1), faster=50)


def transpiled(folder):
    from qiskit import QuantumCircuit, transpile
    from qiskit.quantum_info import Statevector
    from qiskit.transpiler import CouplingMap

    n, simon = 10, QuantumCircuit(20, 10)
    simon.h(range(n))
    simon.cx(range(n), range(n, 2 * n))
    simon.cx(0, range(n, 2 * n))
    simon.h(range(n))
    simon.measure(range(n), range(n))
    device = {"basis_gates": ["rz", "sx", "x", "cz"], "coupling_map": CouplingMap.from_line(2 * n)}
    sent = transpile(simon, **device, optimization_level=1, seed_transpiler=1)
    assert solve(circuit_table(sent)).s == "1" * n
    bare = sent.remove_final_measurements(inplace=False)
    times = medians(lambda: circuit_table(sent), lambda: Statevector(bare), rounds=3)
    work = f"table of a transpiled circuit, 20 qubits, {bare.size():,} gates"
    yield Result(work, "Qiskit's state vector", *times)


def million_shots(table, noise):
    """Draw shots that fit the table's mask, but leave the share `noise` of them as they fell."""
    rng = np.random.default_rng(1)
    s, shots = int(table.expect, 2), rng.integers(2**table.n, size=10**6)
    is_mended = rng.random(10**6) < 1 - noise
    shots ^= (np.bitwise_count(shots & s) % 2 & is_mended).astype(int) * (s & -s)
    return shots.tolist()


def counts(folder):
    table = masked(20)
    strings = [f"{y:020b}" for y in million_shots(table, noise=0.1)]
    usual = run(saved(table, folder / "table.csv"), table.expect)
    for form, text in (("lines", "\n".join(strings)), ("a dict", json.dumps(Counter(strings)))):
        (folder / "counts").write_text(text)

        def work():
            assert output_of(SIMONGA, "decode", folder / "counts").endswith(f"s = {table.expect}\n")

        times = medians(work, usual, rounds=7)
        yield Result(
            f"`decode`, a million shots as {form}, n=20", "`run` at n=m=20", *times, most=2
        )


def library(folder):
    table = masked(20)
    shots = million_shots(table, noise=0)
    strings = [f"{y:020b}" for y in shots]
    usual = run(saved(table, folder / "table.csv"), table.expect)
    forms = {
        "integers": (shots, 2.2),
        "strings": (strings, 2.8),
        "a dict": (Counter(strings), 2.5),
    }
    for form, (given, most) in forms.items():

        def work(given=given):
            assert decode(given, 20).s == table.expect

        title = f"the library's `decode`, a million shots as {form}"
        yield Result(title, "`run` at n=m=20", *medians(work, usual, rounds=7), most=most)


BENCHMARKS = {
    "ones": ones,
    "dense": dense,
    "qulacs": qulacs,
    "scan": scan,
    "scaling": scaling,
    "forms": reading.forms,
    "arrays": reading.arrays,
    "json": reading.large_json,
    "damage": reading.damage,
    "formula": formula,
    "circuit": circuit,
    "transpiled": transpiled,
    "counts": counts,
    "library": library,
    "startup": startup,
    "batch": folders.batch,
    "against": folders.against,
    "shapes": shapes,
    "listing": listing,
    # Last, as they leave gigabytes of generated code and tables behind.
    "clifford": partial(algebra_peer, Clifford, 6, 500),
    "kingdon": partial(algebra_peer, Kingdon, 10, 1000),
}


def main(names):
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"unknown: {' '.join(unknown)}; choose from: {' '.join(BENCHMARKS)}")
    print("| work | simonga | against | theirs | ratio | target |\n|---|---|---|---|---|---|")
    all_met = True
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory() as folder:
            for result in BENCHMARKS[name](Path(folder)):
                print(result.row(), flush=True)
                all_met &= result.met
    print("\nQulacs does the analogous quantum step, on 28 qubits in complex doubles.")
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
