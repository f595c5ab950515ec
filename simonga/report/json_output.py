"""Results as JSON, one object on a line. schema.json describes them; keys are only ever added."""

from __future__ import annotations

import json
from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, TextIO

from simonga.algebra.notation import Listing
from simonga.errors import SimongaError
from simonga.simon.solution import Answer, Probe, Solution
from simonga.table import Reading, TruthTable

if TYPE_CHECKING:
    from simonga.simon.cartan import CartanRun
    from simonga.simon.counts.result import Comparison, Decoding
    from simonga.simon.outcomes import Outcomes
    from simonga.simon.quantum import QuantumRun
    from simonga.simon.verification import Verification

DEFAULT_TERMS = 65_536

_SCHEMA = 1
_TERMS_AT_ONCE = 4096
_KEPT_IN_MEMORY = 1 << 26
_ENCODER = json.JSONEncoder(check_circular=False)

Record = dict[str, Any]


def write_record(
    stream: TextIO,
    record: Record,
    multivector: Listing | None = None,
    count: int | None = None,
    steps: dict[str, Listing] | None = None,
) -> None:
    """Write a record as one line of JSON, with the terms of a multivector and of its steps.

    The terms are streamed, as there can be more of them than fit in memory. `count` is how many
    terms the multivector has in all.
    """
    stream.writelines(chain("{", _members(record)))
    if multivector:
        stream.write(f', "multivector": {{"count": {json.dumps(count)}, ')
        stream.writelines(_with_steps(multivector, steps) if steps else _listing_text(multivector))
    stream.write("}\n")
    stream.flush()


def record_line(record: Record) -> str:
    """Return a record as one line of JSON, for a record that has no terms to stream."""
    return _ENCODER.encode(record) + "\n"


def solution_record(source: str, table: TruthTable | Verification, solution: Solution) -> Record:
    return _answer_record(source, table, solution) | {
        "probes": list(map(_probe_record, solution.probes)),
        "s1_check": solution.s1_check and _keys(solution.s1_check, "candidates", "s1"),
        "periods": solution.periods,
        "near_period": solution.near_period and _keys(solution.near_period, "t", "rows", "breaks"),
        "omitted": solution.omitted,
    }


def cartan_record(source: str, table: TruthTable, run: CartanRun, steps: bool) -> Record:
    record = solution_record(source, table, run.solution) | {"traces": run.traces.tolist()}
    if steps:
        record["matrices"] = [
            {"name": name, "real": m.real.astype(int).tolist(), "imag": m.imag.astype(int).tolist()}
            for name, m in run.matrices.items()
        ]
    return record


def quantum_record(
    source: str, table: TruthTable, run: QuantumRun, outcomes: Outcomes | None, limit: int | None
) -> Record:
    distribution = outcomes and {
        "outcomes": ({"outcome": y, "probability": p} for y, p in outcomes.probabilities(limit)),
        "complete": limit is None or len(outcomes.distribution[0]) <= limit,
    }
    return _answer_record(source, table, run.answer) | {
        "seed": run.seed,
        "samples": [
            _keys(sample, "output", "outcome", "probability", "independent")
            for sample in run.samples
        ],
        "system": run.system,
        "candidate": run.candidate,
        "queries": {"quantum": len(run.samples), "classical": run.classical_queries},
        "periods": run.periods,
        "epsilon": outcomes and outcomes.epsilon,
        "rounds_for_99": outcomes and outcomes.rounds_for_99,
        "omitted": () if outcomes else ("epsilon", "rounds_for_99", "distribution"),
        "distribution": distribution,
    }


def decoding_record(source: str, decoding: Decoding, comparison: Comparison | None) -> Record:
    candidates = [_keys(candidate, "s", "agreement") for candidate in decoding.candidates]
    record = {"schema": _SCHEMA, "source": source} | _keys(decoding, "n", "shots", "s")
    record["candidates"] = candidates
    record |= _keys(decoding, "reason", "message", "system", "notes")
    if comparison:
        solution = comparison.solution
        record["candidates"] = [
            c | {"holds": holds} for c, holds in zip(candidates, comparison.holds, strict=True)
        ]
        record["table"] = {
            "verdict": solution.verdict,
            "periods": solution.periods,
            "distance": comparison.distance,
        }
    return record


def verification_record(
    source: str, result: Verification | SimongaError, message: str | None
) -> Record:
    if isinstance(result, SimongaError):
        ending = {"expected": None, "status": "error", "reason": result.code, "message": message}
        return error_record(source, result) | ending
    record = solution_record(source, result, result.solution)
    if result.methods:
        record["cross_check"] = {
            "ran": result.methods,
            "disagreed": result.disagreements,
            "bridge": result.is_bridged,
        }
    record.update(_keys(result, "expected", "status", "reason"), message=message)
    return record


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
        "violation": answer.violation and _keys(answer.violation, "message", "inputs"),
        "reading": table.reading and _reading_record(table.reading),
    }


def _probe_record(probe: Probe) -> Record:
    # `verify` writes tens of thousands of these, and `_keys` is slower.
    return {
        "bit": probe.bit,
        "blade": probe.blade,
        "amplitude": probe.amplitude,
        "value": probe.value,
    }


def _reading_record(reading: Reading) -> Record:
    record = _keys(reading, "layout", "input_radix", "output_radix", "notes")
    if reading.qubits:
        record["qubits"] = reading.qubits
    if reading.columns:
        record["columns"] = reading.columns
    return record


def _keys(result: object, *names: str) -> Record:
    """Copy the named fields of a result into a record.

    Each field must be named, so that no new one becomes public by accident.
    """
    return {name: getattr(result, name) for name in names}


def _members(record: Record) -> Iterator[str]:
    """Yield a record as pieces of JSON text, without the braces around it.

    An iterator in the record becomes a list, which is written a batch at a time.
    """
    for index, (key, value) in enumerate(record.items()):
        yield f'{", " if index else ""}"{key}": '
        if isinstance(value, Iterator):
            yield from _list_text(map(json.dumps, value))
        elif isinstance(value, dict) and any(isinstance(item, Iterator) for item in value.values()):
            yield from chain("{", _members(value), "}")
        else:
            yield json.dumps(value)


def _with_steps(multivector: Listing, steps: dict[str, Listing]) -> Iterator[str]:
    """Yield the JSON text of the final multivector, and then that of the key "steps".

    The multivector is the last step too, and its terms can be listed only once. So its text is
    kept, on disk if it is long.
    """
    from tempfile import SpooledTemporaryFile

    with SpooledTemporaryFile(_KEPT_IN_MEMORY, "w+") as kept:
        for piece in _listing_text(multivector):
            kept.write(piece)
            yield piece
        kept.seek(0)
        for index, (name, listing) in enumerate(steps.items()):
            yield (", " if index else ', "steps": [') + f'{{"name": "{name}", '
            again = iter(lambda: kept.read(1 << 20), "")
            yield from again if listing is multivector else _listing_text(listing)
        yield "]"


def _listing_text(listing: Listing) -> Iterator[str]:
    """Yield the JSON keys "terms" and "complete" of a multivector, and its closing brace."""
    yield '"terms": '
    yield from _list_text(
        f'{{"blade": "{blade}", "coefficient": {coefficient}}}' for blade, coefficient in listing
    )
    yield f', "complete": {json.dumps(listing.complete)}}}'


def _list_text(items: Iterator[str]) -> Iterator[str]:
    yield "["
    separator = ""
    while batch := list(islice(items, _TERMS_AT_ONCE)):
        yield separator + ", ".join(batch)
        separator = ", "
    yield "]"
