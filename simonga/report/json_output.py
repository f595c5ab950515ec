"""Results as JSON, one object on a line. schema.json describes them; keys are only ever added."""

from __future__ import annotations

import json
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, TextIO

from simonga.algebra.notation import Listing
from simonga.errors import SimongaError
from simonga.simon.solution import Answer, Solution
from simonga.table import TruthTable

if TYPE_CHECKING:
    from simonga.simon.cartan import CartanRun
    from simonga.simon.quantum import QuantumRun
    from simonga.simon.verification import Verification

DEFAULT_TERMS = 65_536

_SCHEMA = 1
_TERMS_AT_ONCE = 4096

Record = dict[str, Any]


def write_record(
    stream: TextIO,
    record: Record,
    multivector: Listing | None = None,
    steps: dict[str, Listing] | None = None,
) -> None:
    """The terms are streamed, as there can be more of them than fit in memory."""
    stream.write(json.dumps(record)[:-1])
    if multivector:
        stream.write(', "multivector": {')
        stream.writelines(_listing_text(multivector))
    if steps:
        for index, (name, listing) in enumerate(steps.items()):
            stream.write((", " if index else ', "steps": [') + f'{{"name": "{name}", ')
            stream.writelines(_listing_text(listing))
        stream.write("]")
    stream.write("}\n")
    stream.flush()


def solution_record(source: str, table: TruthTable | Verification, solution: Solution) -> Record:
    return _answer_record(source, table, solution) | {
        "probes": [vars(probe) for probe in solution.probes],
        "s1_check": solution.s1_check and vars(solution.s1_check),
        "periods": solution.periods,
    }


def cartan_record(source: str, table: TruthTable, run: CartanRun, steps: bool) -> Record:
    record = solution_record(source, table, run.solution) | {"traces": run.traces.tolist()}
    if steps:
        record["matrices"] = [
            {"name": name, "real": m.real.astype(int).tolist(), "imag": m.imag.astype(int).tolist()}
            for name, m in run.matrices.items()
        ]
    return record


def quantum_record(source: str, table: TruthTable, run: QuantumRun) -> Record:
    return _answer_record(source, table, run.answer) | {
        "seed": run.seed,
        "samples": [vars(sample) for sample in run.samples],
        "system": run.system,
        "candidate": run.candidate,
        "queries": {"quantum": len(run.samples), "classical": run.classical_queries},
    }


def verification_record(source: str, result: Verification | SimongaError) -> Record:
    if isinstance(result, SimongaError):
        return error_record(source, result) | {"expected": None, "status": "error"}
    record = solution_record(source, result, result.solution)
    if result.methods:
        record["cross_check"] = {"ran": result.methods, "disagreed": result.disagreements}
    return record | {"expected": result.expected, "status": result.status}


def error_record(source: str, error: SimongaError) -> Record:
    details = {"code": error.code, "message": str(error), "line": error.line}
    return {"schema": _SCHEMA, "source": source, "error": details}


def _answer_record(source: str, table: TruthTable | Verification, answer: Answer) -> Record:
    return {
        "schema": _SCHEMA,
        "source": source,
        "n": table.n,
        "m": table.m,
        "verdict": answer.verdict,
        "s": answer.s,
        "violation": answer.violation and vars(answer.violation),
        "reading": table.reading
        and {k: v for k, v in vars(table.reading).items() if v or k != "qubits"},
    }


def _listing_text(listing: Listing) -> Iterator[str]:
    """The keys of a multivector and its closing brace."""
    terms, separator = iter(listing), ""
    yield '"terms": ['
    while batch := [
        f'{{"blade": "{blade}", "coefficient": {coefficient}}}'
        for blade, coefficient in islice(terms, _TERMS_AT_ONCE)
    ]:
        yield separator + ", ".join(batch)
        separator = ", "
    yield f'], "complete": {json.dumps(listing.complete)}}}'
