"""Cartan's matrices and their traces, in the terminal."""

from simonga.algebra.cartan import Matrix
from simonga.bits import bit_string
from simonga.report.terminal.screen import INDENT, Screen
from simonga.simon.cartan import CartanRun

_LARGEST_SHOWN = 64


def show_matrices(screen: Screen, run: CartanRun) -> None:
    size = len(run.traces)
    if size > _LARGEST_SHOWN:
        screen.heading("Matrices")
        screen.say(f"At {size} by {size} they are too large to read. --steps --json prints them.")
        return
    for name, matrix in run.matrices.items():
        screen.heading(f"Matrix of {name}")
        _show_matrix(screen, matrix)


def show_traces(screen: Screen, run: CartanRun, limit: int | None) -> None:
    dimension, size = run.multivector.dimension, len(run.traces)
    screen.heading("Traces")
    screen.say(
        f"M is the final state's {size} by {size} matrix, and Tr(e_A e_A) is {size} or -{size}."
    )
    screen.say("The amplitude of e_A is Tr(e_A M) / Tr(e_A e_A).")
    rows = [
        (bit_string(blade, dimension), str(run.traces[blade]), str(amplitude))
        for blade, amplitude in enumerate(run.multivector.coefficients[:limit])
    ]
    header = ("A", "trace", "amplitude")
    # Two halves side by side, where they fit, halve the height.
    if len(rows) % 2 == 0 and 2 * dimension + 42 <= screen.room:
        half = len(rows) // 2
        pairs = zip(rows[:half], rows[half:], strict=True)
        screen.table((*header, "  ", *header), ((*a, "", *b) for a, b in pairs), "<>><<>>")
    else:
        screen.table(header, rows, "<>>")
    if len(rows) < size:
        screen.say(f"Cut after {len(rows):,} of {size:,}. --terms all prints them all.", "dim")


def _show_matrix(screen: Screen, matrix: Matrix) -> None:
    cells = [[_entry(value) for value in row] for row in matrix.tolist()]
    width = max(len(cell) for row in cells for cell in row)
    count = len(cells)
    while count * (width + 1) - 1 > screen.width:
        count //= 2
    # The paper's 16 by 16 matrices fit 80 columns only without the indent.
    indent = INDENT if count * (width + 1) - 1 <= screen.room else ""
    for left in range(0, len(cells), count):
        if count < len(cells):
            screen.say(f"Columns {left + 1} to {left + count}", "dim")
        rows = (" ".join(cell.rjust(width) for cell in row[left : left + count]) for row in cells)
        screen.lines(indent + row for row in rows)


def _entry(value: complex) -> str:
    """Write a matrix entry as a short complex number, with a dot for zero.

    >>> [_entry(value) for value in (0, -2, 1j, -2j, -1 + 1j)]
    ['.', '-2', 'i', '-2i', '-1+i']
    """
    real, imaginary = int(value.real), int(value.imag)
    if not imaginary:
        return str(real or ".")
    part = {1: "+i", -1: "-i"}.get(imaginary, f"{imaginary:+}i")
    return f"{real}{part}" if real else part.removeprefix("+")
