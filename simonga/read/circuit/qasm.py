"""Loading OpenQASM with Qiskit, once the text is known to be within the limits."""

import contextlib
import io
import os
import re
import stat
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from simonga.errors import SimongaError, missing_extra, printable, quote
from simonga.limits import MAX_CIRCUIT_BYTES, MAX_QUBITS, check_circuit_size, size_text
from simonga.read.options import ReadOptions
from simonga.read.source.comments import Statements
from simonga.table import TruthTable, with_expect_and_reading

# Braket's pragmas for its results and its compiler change no gate.
_COMMENT = re.compile(r"//.*|#pragma braket (?:result .*|verbatim\b)|/\*(?s:.*?)(?:\*/|\Z)")
_INCLUDE = re.compile(r"""\binclude\s*["']([^"'\n]*)["']\s*;""")
_STANDARD_LIBRARIES = ("qelib1.inc", "stdgates.inc")
_REGISTER = re.compile(r"\b(?:(qreg|creg)\s+\w+|(qubit|bit))\s*\[([^\]]*)\]|\bctrl\s*\(([^)]*)\)")
_REGISTER_NAME = re.compile(r"\b(?:qreg|creg|qubit|bit|let)\b\s*(?:\[[^\]]*\]\s*)?(\w+)")
_RENAMED = "__register"
_DEFINITION = re.compile(r"\bgate\s+(\w++)(?:(?!\bgate\b)[^{;])*+\{([^{}]*+)\}")
_CALL = re.compile(r"(?:^|;)(?:[^;@]*+@)*+\s*+(\w+)")
_CONTROL_FLOW = re.compile(r"\b(?:for|while|if|def|switch)\b|\bpow\s*\(")
_MOST_INCLUDES = 32
_OWN_FOLDER = "only files in the circuit's own folder are read"
# Qiskit's importer says one of these if a program breaks the language. Any other complaint is about
# a feature that it lacks.
_INVALID = re.compile(
    "not defined|Undefined|already|mismatched|not a gate|takes|empty|out of range"
)


def qasm_table(
    text: str, folder: Path | None, options: ReadOptions, stated: Statements
) -> TruthTable:
    """Read an OpenQASM program as the truth table of its oracle.

    `folder` is the only place from which files are included. What the comments say goes to
    `stated`.
    """
    stated.take_comments(text, "//")
    for block in (found for found in _COMMENT.finditer(text) if found[0].startswith("/*")):
        stated.take_prose(block[0], None)
    code, includes = _with_includes(_without_comments(text), folder)
    _check_limits(code)
    circuit = _loaded(code)
    from simonga.read.circuit.table import CircuitReader

    listed = re.search(r"// Qubits: \[((?:q\(\d{1,9}\)(?:, )?)+)\]", text)
    numbers = [int(number) for number in re.findall(r"\d+", listed[1])] if listed else []
    circuit.metadata["simonga lacks idle qubits"] = max(numbers, default=-1) >= len(numbers)
    table = CircuitReader(circuit, options, is_from_qasm=True).table()
    assert table.reading
    return with_expect_and_reading(table, None, replace(table.reading, includes=includes))


def _loaded(text: str) -> Any:
    is_old = re.search(r"OPENQASM\s+2", text) or (not re.search(r"OPENQASM|\bqubit\b", text))
    try:
        from qiskit import qasm2

        if not is_old:
            from simonga.read.circuit import qasm3
    except ImportError:
        raise missing_extra("a circuit", "Qiskit", "circuits") from None
    # A delay changes nothing.
    text = _with_empty_bodies(text, r"delay(?:_\d+)*")
    own = {definition[1] for definition in _DEFINITION.finditer(text)}
    known = [gate for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS if gate.name not in own]
    called = set() if "stdgates.inc" in text else set(_CALL.findall(re.sub("[{}]", ";", text)))
    gates = {*own, *called, *(gate.name for gate in known)}
    # After an opaque gate that it knows, Qiskit mixes up the definitions that follow.
    text = _with_empty_bodies(text, "|".join(gate.name for gate in known))
    text, renamed = _with_registers_renamed(text, gates)
    messages = io.StringIO()
    try:
        # The parser of version 3 prints its complaints.
        with contextlib.redirect_stderr(messages):
            if is_old:
                circuit = qasm2.loads(text, include_path=(), custom_instructions=known)
            else:
                circuit = qasm3.loads(text, called - own)
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    # Three packages raise their own errors here, and a panic in Rust is no Exception.
    except BaseException as fault:
        message = messages.getvalue() or str(fault)
        raise _syntax_error(message.replace(_RENAMED, ""), fault) from None
    circuit.metadata["simonga renamed"] = renamed
    return circuit


def _with_empty_bodies(text: str, names: str) -> str:
    """Turn each opaque gate whose name matches the pattern `names` into one that does nothing."""
    return re.sub(rf"\bopaque(\s+(?:{names})\b[^;]*);", r"gate\1 {}", text)


def _with_registers_renamed(text: str, gates: set[str]) -> tuple[str, dict[str, str]]:
    """Rename the registers that share a gate's name, and return the text and the old names.

    Qiskit writes registers named x and y, but cannot load them, as gates have those names.
    """
    names = gates.intersection(_REGISTER_NAME.findall(text))
    # Only a gate's name is followed by its parameters or its first qubit.
    uses = rf"(?<![\w.$])(?:{'|'.join(names)})\b(?!\s*[\w($])"
    renamed = {name + _RENAMED: name for name in names}
    return re.sub(uses, rf"\g<0>{_RENAMED}", text) if names else text, renamed


def _without_comments(text: str) -> str:
    return _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n") + " ", text)


def _with_includes(text: str, folder: Path | None) -> tuple[str, tuple[str, ...]]:
    """Replace each include statement by its file's text, and return the text and those paths.

    Each file is put on the one line of its statement, so that line numbers hold.
    """
    seen: dict[str, str] = {}
    while True:
        if len(text) > MAX_CIRCUIT_BYTES:
            raise SimongaError("limit", f"a circuit is limited to {size_text(MAX_CIRCUIT_BYTES)}")
        found = next((i for i in _INCLUDE.finditer(text) if i[1] not in _STANDARD_LIBRARIES), None)
        if not found:
            return text, tuple(seen.values())
        name, line = found[1], text.count("\n", 0, found.start()) + 1
        try:
            path, body = _included(folder, name)
        except (OSError, ValueError) as fault:
            is_missing = isinstance(fault, FileNotFoundError | ValueError)
            reason = _OWN_FOLDER if is_missing else str(getattr(fault, "strerror", fault)).lower()
            cause = f"cannot include {quote(name)}: {reason}"
            raise SimongaError("unreadable", cause, line) from None
        if name in seen or len(seen) == _MOST_INCLUDES:
            cause = f"{quote(name)} is included again, or past the limit of {_MOST_INCLUDES} files"
            raise SimongaError("limit", cause, line)
        seen[name] = str(path)
        text = text[: found.start()] + body + text[found.end() :]


def _included(folder: Path | None, name: str) -> tuple[Path, str]:
    path = Path(os.path.realpath((folder or Path()) / name))
    if not folder or path.parent != folder.resolve() or not stat.S_ISREG(path.stat().st_mode):
        raise FileNotFoundError(name)
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        return path, _without_comments(file.read(MAX_CIRCUIT_BYTES)).replace("\n", " ")


def _check_limits(text: str) -> None:
    """Refuse OpenQASM text that has control flow, or too many qubits or gates.

    Qiskit allocates registers and copies definitions as it reads, so this check comes first.
    """
    if flow := _CONTROL_FLOW.search(text):
        cause = f"{quote(flow[0].rstrip('( '))} has no place in an oracle; write its gates out"
        raise SimongaError("syntax", cause, text.count("\n", 0, flow.start()) + 1)
    sizes: Counter[bool] = Counter()
    for found in _REGISTER.finditer(text):
        size = (found[3] or found[4] or "").strip()
        is_quantum = (found[1] or found[2] or "").startswith("q")
        if re.fullmatch("[0-9]{1,9}", size) and not found[4]:
            sizes[is_quantum] += int(size)
        if not re.fullmatch("[0-9]{1,9}", size) or max(int(size), sizes[is_quantum]) > MAX_QUBITS:
            cause = (
                f"sizes are plain numbers, and the limit is {MAX_QUBITS:,} qubits and as many bits"
            )
            raise SimongaError("limit", cause, text.count("\n", 0, found.start()) + 1)
    highest = max((int(number[:9]) for number in re.findall(r"\$0*([0-9]+)", text)), default=0)
    costs: dict[str, int] = {}
    for definition in _DEFINITION.finditer(text):
        costs[definition[1]] = sum(costs.get(name, 1) for name in _CALL.findall(definition[2])) + 1
        check_circuit_size(0, costs[definition[1]])
    gates = 0
    for statement in _DEFINITION.sub(";", text).split(";"):
        if call := _CALL.match(statement):
            # A gate on a whole register is one on each of its qubits.
            is_spread = statement.count("[") <= statement.rpartition(")")[2].count(",")
            gates += costs.get(call[1], 1) * (max(1, sizes[True]) if is_spread else 1)
    check_circuit_size(max(sizes[True], highest), gates)


def _syntax_error(message: str, fault: BaseException) -> SimongaError:
    message = message.strip().partition("\n")[0].strip("\"'")
    place = re.match(r"(?:<input>:|line |L)?(\d+)[,:]C?\d+:? *", message)
    token = next(
        (getattr(cause, "offendingToken", None) for cause in getattr(fault.__cause__, "args", ())),
        None,
    )
    line = int(place[1]) if place else getattr(token, "line", None)
    detail = (
        message[place.end() :]
        if place
        else message or f"did not expect {quote(getattr(token, 'text', '') or '')}"
    )
    is_parsed = not type(fault).__name__.endswith(("ParseError", "ParsingError"))
    verdict = "this is not valid OpenQASM"
    if is_parsed and not _INVALID.search(detail):
        verdict = "Qiskit's importer does not support this, so write it more plainly"
    return SimongaError("syntax", f"{verdict}: {printable(detail[:200])}", line)
