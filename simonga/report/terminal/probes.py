"""The probes, and why each gives its bit."""

from simonga.report import wording
from simonga.report.terminal.screen import Screen
from simonga.report.wording import shortened
from simonga.simon.meetings import products_in
from simonga.simon.solution import Probe, Solution
from simonga.table import TruthTable

_MOST_BITS_EXPLAINED = 5
# Three such blades fit on a line of 80 columns.
_BLADE_LENGTH = 20
_SIGNS = {1: "+", -1: "-", None: ""}


def show_probes(screen: Screen, table: TruthTable, solution: Solution, with_reasons: bool) -> None:
    screen.heading("Probes")
    if not solution.probes:
        screen.say("None: with n = 1 there is only S_1.")
        return
    rule = (
        "S_k, bit k of s, is 1 exactly when the amplitude is 0 at the blade that has ones at bits "
        f"k-1 and k and ends with f({'0' * table.n})"
    )
    screen.say(f"{rule}." if with_reasons else f"{rule}; 'run --steps' shows why.")
    rows = [
        (f"e_{shortened(p.blade, screen.room - 28)}", str(p.amplitude), f"S_{p.bit} = {p.value}")
        for p in solution.probes
    ]
    screen.table(("blade", "amplitude", "gives"), rows, "<><")
    if with_reasons and (check := solution.s1_check):
        _show_reasons(screen, table, solution.probes, check.candidates[check.s1])


def _show_reasons(
    screen: Screen, table: TruthTable, probes: tuple[Probe, ...], partner: str
) -> None:
    zero, is_small = "0" * table.n, table.n <= _MOST_BITS_EXPLAINED
    screen.heading("Why each probe gives its bit")
    screen.say(
        f"Two terms of U_f E_n e_0 end with {wording.value_text(table, zero)}: those of x = {zero} "
        f"and x = {partner}. A term of F_n, on the left, takes each to the probe. "
        "Its sign comes from reversing its blade, as F_n is the reverse of E_n, and is a minus if "
        "the blade has 2, 3, 6, 7, 10, 11, ... ones."
        + ("" if is_small else " Here is the first probe, as an example.")
    )

    def spelt(blade: str, sign: int | None = None) -> str:
        ending = shortened(blade[table.n :], max(7, _BLADE_LENGTH - table.n))
        return f"{_SIGNS[sign]}e_{blade[: table.n]}{ending}"

    for probe in probes if is_small else probes[:1]:
        screen.lines([""])
        for product in products_in(probe, partner):
            left, right = spelt(product.left, product.left_sign), spelt(product.right)
            screen.flow([left, f"* {right}", f"= {spelt(probe.blade, product.sign)}"])
        fate = "cancel" if probe.value else f"add up to {probe.amplitude:+}"
        screen.say(f"They {fate}, so S_{probe.bit} = {probe.value}.")
    screen.lines([""])
    screen.say(
        f"Each 1 of x = {partner} flips the second sign once for every 1 of the probe to its left, "
        "so bit k flips it once and any later bit twice, and the two signs differ exactly when "
        "S_k is 1."
    )
