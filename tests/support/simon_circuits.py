"""Simon circuits as lists of operations, damage to them, and what Qiskit says they would show."""

import numpy as np
from qiskit import QuantumCircuit, transpile
from qiskit.quantum_info import Statevector
from qiskit.transpiler import CouplingMap

BASES = [["rz", "sx", "x", "cx"], ["rz", "sx", "x", "cz"], ["h", "x", "rz", "cx"], ["u", "cx"]]
ORDERS = ["x alone", "x first", "x last", "shuffled"]


def correct_operations(rng, n, s, order):
    """Each is a name and its qubits, or "measure", a qubit and a classical bit. x is 0 to n - 1."""
    inputs, outputs = list(range(n)), list(range(n, 2 * n))
    ones = [qubit for qubit in inputs if s >> qubit & 1]
    oracle = [("cx", qubit, n + qubit) for qubit in inputs]
    if ones:
        pivot = rng.choice(ones)
        oracle += [("cx", pivot, n + qubit) for qubit in ones]
        if rng.random() < 0.5:
            oracle = [gate for gate in oracle if gate != ("cx", pivot, n + pivot)]
    # A permutation of the outputs changes no collision.
    for name, size in rng.sample([("x", 1), ("cx", 2), ("ccx", 3)][:n], rng.randrange(2)):
        oracle.append((name, *rng.sample(outputs, size)))
    measured = {
        "x alone": inputs,
        "x first": inputs + outputs,
        "x last": outputs + inputs,
        "shuffled": rng.sample(inputs + outputs, 2 * n),
    }[order]
    layer = [("h", qubit) for qubit in inputs]
    return layer + oracle + layer + [("measure", q, clbit) for clbit, q in enumerate(measured)]


def damaged(rng, operations, qubits):
    """With one operation dropped, added, moved or retargeted."""
    operations, at = list(operations), rng.randrange(len(operations))
    name, *targets = operations[at]
    match rng.choice(["drop", "add", "move", "retarget"]):
        case "drop":
            del operations[at]
        case "add":
            name, size = rng.choice(
                [("h", 1), ("h", 1), ("x", 1), ("z", 1), ("cx", 2), ("swap", 2)]
            )
            added = rng.choice([(name, *rng.sample(range(qubits), size))] * 4 + operations[-1:])
            operations.insert(at, added)
        case "move":
            operations.insert(rng.randrange(len(operations)), operations.pop(at))
        case "retarget":
            place = 0 if name == "measure" else rng.randrange(len(targets))
            targets[place] = rng.choice([q for q in range(qubits) if q not in targets])
            operations[at] = (name, *targets)
    return operations


def built(operations, qubits, clbits):
    circuit = QuantumCircuit(qubits, clbits)
    for name, *targets in operations:
        getattr(circuit, name)(*targets)
    return circuit


def transpiled(rng, circuit):
    return transpile(
        circuit,
        basis_gates=rng.choice(BASES),
        coupling_map=rng.choice([None, CouplingMap.from_line(circuit.num_qubits)]),
        optimization_level=rng.randrange(3),
        seed_transpiler=rng.randrange(100),
    )


def distribution(circuit, clbits):
    """Of these classical bits, from the left. A measurement is a copy to a new qubit."""
    copies = circuit.count_ops().get("measure", 0)
    whole, holder = QuantumCircuit(circuit.num_qubits + copies), {}
    spare = iter(range(circuit.num_qubits, whole.num_qubits))
    for step in circuit.data:
        qubits = [circuit.find_bit(qubit).index for qubit in step.qubits]
        if step.name == "measure":
            holder[circuit.find_bit(step.clbits[0]).index] = copy = next(spare)
            whole.cx(qubits[0], copy)
        else:
            whole.append(step.operation, qubits)
    return Statevector(whole).probabilities([holder[clbit] for clbit in reversed(clbits)])


def simons_distribution(values):
    size = len(values)
    signs = np.array([[(-1) ** (x & y).bit_count() for x in range(size)] for y in range(size)])
    return sum(signs[:, np.equal(values, v)].sum(axis=1) ** 2 for v in set(values)) / size**2
