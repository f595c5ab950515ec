"""Every limit that a user can meet."""

from simonga.errors import SimongaError
from simonga.machine import available_memory

MAX_INPUT_BITS = 26
MAX_OUTPUT_BITS = 4096
MAX_FILE_BYTES = 4 << 30
# A larger file that is refused gets no second try.
MAX_RETRIED_BYTES = 1 << 17
MAX_BRACKET_DEPTH = 8
MAX_WORKBOOK_BYTES = 1 << 28
MAX_WORKBOOK_CELLS = 1 << 24
# Overlapping wildcard rows can ask for any amount of work from a few lines.
MAX_EXPANDED_ROWS = 1 << 29
MAX_FORMULA_BYTES = 1 << 20
MAX_FORMULA_BITS = 1 << 14
# The first limit is on the operations for one x. The second is on those for all x together, counted
# in machine words.
MAX_FORMULA_STEPS = 100_000
MAX_FORMULA_WORK = 1 << 34
MAX_CIRCUIT_BYTES = 1 << 25
MAX_QUBITS = 4096
MAX_GATES = 1_000_000
MAX_CIRCUIT_WORK = 1 << 39
MAX_STATE_QUBITS = 24
# The work is gates times amplitudes. A gate on a state below `SMALLEST_STATE` costs as much as one
# on a state of that size.
MAX_STATE_WORK = 1 << 34
SMALLEST_STATE = 1 << 17
MAX_MATRIX_QUBITS = 14
MAX_MATRIX_GATES = 30_000
# This work is counted in pairs of inputs, and a Walsh transform by the time that it takes.
MAX_SPECTRUM_WORK = 1 << 28
MAX_BRIDGE_AMPLITUDES = 1 << 26
MAX_CARTAN_DIMENSION = 10
MAX_DECODED_BITS = 24
MAX_OUTCOMES_WITH_SHARES = 4096
MAX_HTML_INPUT_BITS = 6
MAX_PLOT_INPUT_BITS = 10
MAX_QASM_INPUT_BITS = 12
MAX_QASM_OUTPUT_BITS = 64

# Asking the system for its free memory costs more than a small product does.
_ALWAYS_FITS = 1 << 24


def check_size(n: int, m: int = 1, line: int | None = None) -> None:
    """Refuse a table of n input and m output bits that is past a limit."""
    if n > MAX_INPUT_BITS:
        cause = f"the inputs have {n:,} bits; the limit is n = {MAX_INPUT_BITS}"
    elif m > MAX_OUTPUT_BITS:
        cause = f"the outputs have {m:,} bits; the limit is m = {MAX_OUTPUT_BITS}"
    elif (m << n) // 8 > MAX_FILE_BYTES:
        cause = f"2^{n} outputs of {m} bits pass the limit of {size_text(MAX_FILE_BYTES)}"
    else:
        return
    raise SimongaError("limit", cause, line)


def check_row_count(rows: int) -> None:
    # The slack is for titles, comments and blank lines.
    if rows > (1 << MAX_INPUT_BITS) + (1 << 16):
        cause = f"there are more than 2^{MAX_INPUT_BITS} rows; the limit is n = {MAX_INPUT_BITS}"
        raise SimongaError("limit", cause)


def check_line_count(lines: int) -> None:
    # A boxed table has a rule after each row.
    check_row_count(lines // 2)


def check_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise SimongaError("limit", f"the file is over the limit of {size_text(MAX_FILE_BYTES)}")


def check_circuit_size(qubits: int, gates: int) -> None:
    if qubits > MAX_QUBITS:
        raise SimongaError(
            "limit", f"the circuit has {qubits:,} qubits; the limit is {MAX_QUBITS:,}"
        )
    if gates > MAX_GATES:
        cause = (
            f"with its definitions written out, the circuit passes the limit of {MAX_GATES:,} gates"
        )
        raise SimongaError("limit", cause)


def check_memory(needed: int, what: str) -> None:
    if needed > _ALWAYS_FITS and needed > (free := available_memory()):
        cause = f"{what} needs {size_text(needed)} of memory, and {size_text(free)} is available"
        raise SimongaError("limit", cause)


def size_text(size: int) -> str:
    """Write a number of bytes in the largest unit that suits it.

    >>> size_text(3 << 29), size_text(1 << 300)
    ('1.5 GiB', '2^300 bytes')
    """
    for power, unit in enumerate(["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"]):
        if size < 1024 ** (power + 1):
            return f"{round(size / 1024**power, 1):g} {unit}"
    return f"2^{size.bit_length() - 1} bytes"
