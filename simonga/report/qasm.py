"""One round of the quantum algorithm as an OpenQASM program."""

from collections.abc import Iterator, Sequence

from simonga.simon.circuit import Gate

_ABOUT = "// One round of Simon's algorithm. Index 0 is the rightmost bit of the table's strings."


def qasm_lines(n: int, m: int, oracle: Sequence[Gate], version: int) -> Iterator[str]:
    if version == 3:
        yield from ("OPENQASM 3.0;", 'include "stdgates.inc";', _ABOUT)
        yield from (f"qubit[{n}] first;", f"qubit[{m}] second;", f"bit[{n}] outcome;")
    else:
        yield from ("OPENQASM 2.0;", 'include "qelib1.inc";', _ABOUT)
        yield from (f"qreg first[{n}];", f"qreg second[{m}];")
        if (work := max((len(controls) for controls, _ in oracle), default=0) - 2) > 0:
            yield f"qreg work[{work}];"
        yield f"creg outcome[{n}];"
    yield from ("h first;", "// U_f")
    if version == 3:
        for controls, target in oracle:
            yield _not([f"first[{bit}]" for bit in controls], f"second[{target}]")
    else:
        yield from _toffoli_lines(oracle)
    yield "h first;"
    yield "outcome = measure first;" if version == 3 else "measure first -> outcome;"


def _not(controls: Sequence[str], target: str) -> str:
    gate = "c" * len(controls) + "x" if len(controls) <= 2 else f"ctrl({len(controls)}) @ x"
    return f"{gate} {', '.join([*controls, target])};"


def _toffoli_lines(oracle: Sequence[Gate]) -> Iterator[str]:
    """Yield the oracle as lines of OpenQASM 2, with at most two controls on a gate.

    work[k] holds the AND of a gate's k + 2 highest controls. Neighbouring gates share most of
    those, so each is undone only when the next gate has no use for it.
    """
    held: list[str] = []
    for controls, target in [*oracle, ([], None)]:
        qubits = [f"first[{bit}]" for bit in reversed(controls)]
        ladder: list[str] = []
        while len(qubits) > 2:
            ladder.append(_not(qubits[:2], work := f"work[{len(ladder)}]"))
            qubits[:2] = [work]
        while held != ladder[: len(held)]:
            yield held.pop()
        yield from ladder[len(held) :]
        held = ladder
        if target is not None:
            yield _not(qubits, f"second[{target}]")
