"""The sentences that explain a decoding, in which every number is a measured one."""

from simonga.bits import bit_string
from simonga.errors import counted
from simonga.simon.counts.evidence import Evidence
from simonga.simon.solution import Solution, constant_text, is_constant
from simonga.table import TruthTable

CLEAN = "Every outcome y has y.s = 0 for this s, and for no other but 0."
FLAT = (
    "No candidate agrees with clearly more shots than chance gives. "
    "A 1-to-1 function and pure noise both look so, and --table tells them apart."
)
WITHHELD = "But that s carries a doubt, so --strict leaves it undecided."
_NEXT = "--table shows up a stuck qubit."


def too_few(evidence: Evidence) -> str:
    lacking = evidence.n - 1 - len(evidence.system)
    needed = f"{counted(lacking, 'more independent one')} {'is' if lacking == 1 else 'are'} needed"
    message = f"The outcomes leave {(2 << lacking) - 1:,} candidates: {needed}."
    if not evidence.has_few_shots:
        message += f" With so many shots, f has several periods, or a qubit is stuck. {_NEXT}"
    return message


def leaning(evidence: Evidence) -> str:
    bit = evidence.most_uneven(evidence.best)
    return (
        f"The peak rests on {_qubit(evidence, bit)}, which {_reads(evidence, bit)}. "
        "Qubits that are stuck, or lean to one value, give such a peak whatever s is. "
        f"{_NEXT}"
    )


def runner_up(evidence: Evidence, rival: int) -> str:
    chance = (1 + evidence.leaning[rival]) / 2 if rival.bit_count() > 1 else 0.5
    return (
        f"{_agrees(evidence, evidence.best)}, which is no clear lead: "
        f"{_agrees(evidence, rival)}, where chance gives {chance:.1%}. {_NEXT}"
    )


def clear_peak(evidence: Evidence) -> str:
    return f"{_agrees(evidence, evidence.best)}, far more than chance gives."


def few_shots(evidence: Evidence) -> str:
    return (
        f"so few shots ({evidence.shots}) could also come from a 1-to-1 function, "
        "or be misled by one bad shot; take more, or pass --table"
    )


def stuck(evidence: Evidence, bit: int) -> str:
    return (
        f"{_qubit(evidence, bit)} {_reads(evidence, bit)}, "
        "so it may be stuck, which would look the same; --table settles it"
    )


def crosstalk(evidence: Evidence) -> str:
    right, left = (_place(evidence, bit) for bit in evidence.bits_of(evidence.best))
    return (
        f"crosstalk between qubits {left} and {right} from the left would look the same; "
        "--table settles it"
    )


def more_periods(evidence: Evidence, rival: int) -> str:
    other_cause = ", or a qubit may be stuck" if rival.bit_count() == 1 else ""
    return (
        f"{_agrees(evidence, rival)} too, so f may have more periods{other_cause}; "
        "--table settles it"
    )


def flipped_bit(evidence: Evidence, candidate: int) -> str:
    t = bit_string(candidate, evidence.n)
    return (
        f"{_percent(1 - evidence.agreement(candidate))} of the shots have y.{t} = 1, which is no "
        f"noise; s may be {t}, with a bit flipped by a stray X or Z gate or a stuck qubit"
    )


def assumed_shots(evidence: Evidence) -> str:
    return (
        f"the probabilities do not show the number of shots; assumed {evidence.shots:,}, "
        "so give the counts if there were fewer"
    )


def advice_on_the_ends(evidence: Evidence) -> str:
    """Advise how to read x from either end of the keys, for the end of an undecided report.

    The text is empty unless the keys could hold f(x) too.
    """
    if not (n := evidence.histogram.left_bits):
        return ""
    return (
        f" If the keys hold f(x) too, -n {n} reads x from their right end, "
        f"and -n {n} --take left from their left."
    )


def right_half(s: str, about_the_whole_keys: str) -> str:
    n = len(s)
    return (
        f"If the keys hold f(x) too, pass -n {n}: the right {n} bits alone give s = {s}. "
        f"If you measured x into the left half, pass -n {n} --take left instead. "
        f"Read whole, the keys give no s. {about_the_whole_keys}"
    )


def confirmed(s: str, by_counts_too: bool) -> str:
    alone = "" if by_counts_too else " The counts alone did not single it out."
    return f"The table confirms {s} on all {1 << len(s):,} rows.{alone}"


def no_period(solution: Solution) -> str:
    return (
        f"No candidate is a period of f, which {'has none' if solution.violation else 'is 1-to-1'}."
    )


def several_periods(solution: Solution, table: TruthTable) -> str:
    if is_constant(solution.periods):
        return constant_text(table.reading)
    return f"f has several periods: any XOR of {', '.join(solution.periods)}."


def not_shown(solution: Solution) -> str:
    return f"None of the best candidates is the period of f, which is {solution.periods[0]}."


def contradicted(evidence: Evidence, period: int, cause: str) -> str:
    cause = cause or "the device ran another function, or has a fault such as a stuck qubit"
    return (
        f"The counts contradict the table. Its period {_agrees(evidence, period)}, "
        f"but {_agrees(evidence, evidence.best)}. Most likely, {cause}."
    )


def unsupported(evidence: Evidence, period: int, cause: str) -> str:
    cause = cause or "they are too few or too noisy to show it"
    return f"the counts do not support the table's s = {bit_string(period, evidence.n)}: {cause}"


def bit_order(table: TruthTable) -> str:
    is_circuit = table.reading and table.reading.qubits
    cure = "pass the other --qubit0" if is_circuit else "reverse the keys (for a circuit, --qubit0)"
    return f"the bit order differs, as the reversed mask fits; {cure}"


def _agrees(evidence: Evidence, candidate: int) -> str:
    share = _percent(evidence.agreement(candidate))
    return f"{bit_string(candidate, evidence.n)} agrees with {share} of the shots"


def _reads(evidence: Evidence, bit: int) -> str:
    zeros = evidence.agreement(bit)
    return f"reads {int(zeros < 0.5)} in {_percent(max(zeros, 1 - zeros))} of the shots"


def _percent(share: float) -> str:
    """Write a share as a percentage, without rounding up to 100%."""
    return "100%" if share == 1 else f"{min(share, 0.999):.1%}"


def _qubit(evidence: Evidence, bit: int) -> str:
    return f"qubit {_place(evidence, bit)} from the left"


def _place(evidence: Evidence, bit: int) -> int:
    return evidence.n - bit.bit_length() + 1
