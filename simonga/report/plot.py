"""The final multivector as a picture. matplotlib is an optional extra, imported only here."""

import textwrap
import warnings
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from simonga.bits import Integers, bit_string
from simonga.errors import SimongaError, display_name, missing_extra
from simonga.limits import MAX_PLOT_INPUT_BITS
from simonga.report.wording import shortened, solution_text
from simonga.simon.solution import Solution
from simonga.table import TruthTable

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from simonga.simon.outcomes import Outcomes

_FORMATS = ("png", "svg", "pdf")
# Up to this many rows and columns, each is labelled and each cell shows its number.
_LABELLED = 16


def plot_format(path: str, table: TruthTable) -> str:
    """Return the picture format that the file's name asks for.

    Refuse if the format is unknown, the table is too large, or matplotlib is missing.
    """
    form = Path(path).suffix.lower().removeprefix(".")
    if form not in _FORMATS:
        raise SimongaError("usage", "a plot's name ends in .png, .svg or .pdf", source=path)
    if table.n > MAX_PLOT_INPUT_BITS:
        cause = f"a plot is limited to n = {MAX_PLOT_INPUT_BITS}; this table has n = {table.n}"
        raise SimongaError("limit", cause)
    if find_spec("matplotlib") is None:
        raise SimongaError(
            "usage", missing_extra("a plot", "matplotlib", "plot").cause, source=path
        )
    return form


def plot_bytes(
    source: str, table: TruthTable, grid: Integers, solution: Solution, form: str
) -> bytes:
    """Draw the final amplitudes as a coloured grid, and return the picture file's bytes.

    `grid` has a column for each of `table.outputs`.
    """
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(8, 6.5) if len(grid) > 8 else (6.5, 5), layout="constrained")
    axes = figure.subplots()
    peak = int(grid.max())
    # The scale runs past the peak, so that the strongest colours stay light enough to write on.
    image = axes.imshow(
        grid, cmap="RdBu", vmin=-1.5 * peak, vmax=1.5 * peak, aspect="auto", interpolation="none"
    )
    if len(grid) <= _LABELLED:
        _write_amplitudes(axes, grid, peak)
    else:
        ticks = MaxNLocator(integer=True)
        figure.colorbar(image, label="amplitude", ticks=ticks, shrink=0.6).ax.set_ylim(-peak, peak)
    _label_axes(axes, table)
    if solution.probes:
        _mark_probes(axes, table, solution)
        figure.legend(loc="outside lower right", frameon=False)

    figure.suptitle(r"$F_n\,U_f\,E_n\,e_0$", fontsize=15)
    return _saved_with_subtitle(figure, source, table, solution_text(solution), form)


def distribution_bytes(
    source: str, table: TruthTable, outcomes: "Outcomes", answer: str, form: str
) -> bytes:
    from matplotlib.figure import Figure

    figure, size = Figure(figsize=(8, 4.5), layout="constrained"), 1 << table.n
    axes = figure.subplots()
    places, weights = outcomes.distribution
    axes.bar(places, weights / 4**table.n, width=0.8 if size <= 256 else 1, color="#2166ac")
    ticks = range(0, size, -(-size // (2 * _LABELLED)))
    labels = [bit_string(y, table.n) for y in ticks]
    axes.set_xticks(ticks, labels, family="monospace", rotation=90 if size > _LABELLED else 0)
    axes.set(xlim=(-0.6 - size / 100, 1.01 * size - 0.4), xlabel="outcome y", ylabel="probability")
    axes.spines[["top", "right"]].set_visible(False)
    figure.suptitle("One round of the quantum algorithm", fontsize=15)
    return _saved_with_subtitle(figure, source, table, answer, form)


def _saved_with_subtitle(
    figure: "Figure", source: str, table: TruthTable, answer: str, form: str
) -> bytes:
    name = shortened(display_name(source if source == "-" else Path(source).name), 40)
    subtitle = f"{name}: n = {table.n}, m = {table.m}\n{textwrap.fill(answer, 72)}"
    figure.axes[0].set_title(subtitle, fontsize=10, parse_math=False, usetex=False)
    picture = BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(picture, format=form, dpi=max(160, len(table.values) // 4))
    return picture.getvalue()


def _write_amplitudes(axes: "Axes", grid: Integers, peak: int) -> None:
    for row, amplitudes in enumerate(grid.tolist()):
        axes.axhline(row - 0.5, color="white", linewidth=1)
        for column, amplitude in enumerate(amplitudes):
            colour = "white" if abs(amplitude) > 0.75 * peak else "black"
            text = f"{amplitude:+}".replace("-", "\N{MINUS SIGN}") if amplitude else "0"
            axes.text(column, row, text, color=colour, ha="center", va="center")
    for column in range(grid.shape[1]):
        axes.axvline(column - 0.5, color="white", linewidth=1)


def _label_axes(axes: "Axes", table: TruthTable) -> None:
    rows, columns = (
        range(0, count, -(-count // _LABELLED)) for count in (1 << table.n, len(table.outputs))
    )
    outputs = [shortened(bit_string(table.outputs[i], table.m), 17) for i in columns]
    upright = len(outputs) * (len(outputs[0]) + 1) <= 56
    axes.set_yticks(rows, [bit_string(x, table.n) for x in rows], family="monospace")
    axes.set_xticks(columns, outputs, family="monospace", rotation=0 if upright else 90)
    axes.set_ylabel("X, the blade's first n bits")
    axes.set_xlabel("y, its last m bits (the outputs that f takes)")


def _mark_probes(axes: "Axes", table: TruthTable, solution: Solution) -> None:
    from matplotlib.patches import Rectangle

    column = int(table.ranks[0])
    rows = [int(probe.blade[: table.n], 2) for probe in solution.probes]
    if 1 << table.n > _LABELLED:
        axes.plot([column] * len(rows), rows, "ko", fillstyle="none", clip_on=False, label="probe")
        return
    for row, probe in zip(rows, solution.probes, strict=True):
        label = "probe" if probe.bit == 2 else None
        corner = (column - 0.5, row - 0.5)
        axes.add_patch(
            Rectangle(corner, 1, 1, fill=False, linewidth=2.5, zorder=3, clip_on=False, label=label)
        )
        colour = "white" if probe.amplitude else "black"
        gives = f"$S_{probe.bit} = {probe.value}$"
        axes.text(column + 0.47, row + 0.44, gives, color=colour, ha="right", va="bottom", size=8)
