"""Sentences that several reports share."""

from simonga.bits import bit_string
from simonga.errors import counted
from simonga.simon.census import Census
from simonga.simon.solution import Answer, Solution, answer_text, constant_text, is_constant
from simonga.table import FORMULA_LAYOUT, RADIX_NAMES, Reading, TruthTable

_VALUE_LENGTH = 35


def reading_text(reading: Reading) -> str:
    if reading.qubits or reading.layout.startswith(FORMULA_LAYOUT):
        return f"Read as {reading.layout}."
    outputs = RADIX_NAMES[reading.output_radix]
    if reading.input_radix in (None, reading.output_radix):
        return f"Read as {reading.layout}, with {outputs} values."
    inputs = RADIX_NAMES[reading.input_radix]
    return f"Read as {reading.layout}, with {inputs} inputs and {outputs} outputs."


def value_text(table: TruthTable, x: str) -> str:
    return row_text(int(x, 2), int(table.values[int(x, 2)]), table.n, table.m)


def row_text(x: int, y: int, n: int, m: int) -> str:
    return f"f({bit_string(x, n)}) = {shortened(bit_string(y, m), _VALUE_LENGTH)}"


def census_text(census: Census, table: TruthTable) -> str:
    sizes = f"each +{census.largest:,} or -{census.largest:,}"
    if census.smallest < census.largest:
        sizes = f"of sizes from {census.smallest:,} to {census.largest:,}"
    every = len(table.values)
    rows = f"{_count_text(census.rows)} of the {_count_text(every)} rows"
    rows = {every: "every row", every // 2: "half of the rows"}.get(census.rows, rows)
    columns = (
        f"the {_count_text(census.columns)} columns" if census.columns > 1 else "the one column"
    )
    return (
        f"The whole multivector has {_count_text(census.count, 4)} non-zero terms, {sizes}. "
        f"They stand in {columns} that f takes, and in {rows}. "
        f"A blade's row is its {end_bits('first', table.n)}, and its column the rest."
    )


def end_bits(end: str, count: int) -> str:
    """Name the first or the last bits of a blade in words.

    >>> end_bits("first", 1), end_bits("last", 3)
    ('first bit', 'last 3 bits')
    """
    return f"{end} bit" if count == 1 else f"{end} {count} bits"


def _count_text(count: int, base: int = 2) -> str:
    """Write a count for a sentence, as a power of `base` or of 2 if it is a large one.

    >>> _count_text(1024), _count_text(2**20), _count_text(2**20, 4), _count_text(2**21, 4)
    ('1,024', '2^20', '4^10', '2^21')
    """
    power = count.bit_length() - 1
    if count < 10_000 or count != 1 << power:
        return f"{count:,}"
    return f"4^{power // 2}" if base == 4 and power % 2 == 0 else f"2^{power}"


def amplitudes_text(table: TruthTable, solution: Solution) -> str:
    column = f"Among the blades that end with {value_text(table, '0' * table.n)},"
    if solution.peak == 1:
        return f"{column} every amplitude is +1 or -1, which points to 1-to-1."
    if solution.s1_check:
        return f"{column} every non-zero amplitude is +2 or -2, which points to a mask."
    return (
        f"{column} an amplitude reaches {solution.peak:,}. "
        "The promise allows only 1 (1-to-1) or 2 (a mask)."
    )


def confirmation_text(table: TruthTable, answer: Answer) -> str:
    rows = len(table.values)
    if answer.violation:
        return f"The promise is broken: {answer.violation.message}."
    if answer.s:
        return f"Confirmed on all {rows:,} rows: only x and x XOR {answer.s} share an output."
    return f"Confirmed on all {rows:,} rows: no two share an output."


def periods_text(solution: Solution, n: int, reading: Reading | None) -> str:
    """Describe the periods, or the near period, of a function that breaks the promise."""
    if is_constant(solution.periods):
        return constant_text(reading)
    if len(solution.periods) == 1:
        return (
            f"Still, f(x) = f(x XOR {solution.periods[0]}) on all {1 << n:,} rows, and f has "
            "no other period."
        )
    if solution.periods:
        basis = ", ".join(solution.periods)
        return f"f(x XOR t) = f(x) on all rows when t is any XOR of {basis}."
    if near := solution.near_period:
        pairs = [f"f({x}) and f({y})" for x, y in near.breaks]
        more = ((1 << n) - near.rows) // 2 - len(pairs)
        breaks = ", at ".join(pairs) + (f", and at {counted(more, 'more pair')}" if more else "")
        return (
            f"f has no period. {near.t} holds on {near.rows:,} of {1 << n:,} rows; it breaks "
            f"at {breaks}."
        )
    if solution.omitted:
        return (
            "f has no period. Near periods were not looked for, as that would pass the limit "
            "on work."
        )
    return "f has no period, and no t holds on more than half the rows."


def solution_text(solution: Solution) -> str:
    return answer_text(solution, solution.periods, solution.near_period)


def shortened(bits: str, length: int, dots: str = "...") -> str:
    """Cut the middle out of a text that is longer than `length`, and put dots there.

    The `dots` count as three characters, and `length` must be at least 5.

    >>> shortened("1100000011", 7)
    '11...11'
    """
    kept = (length - 3) // 2
    return bits if len(bits) <= length else f"{bits[: length - 3 - kept]}{dots}{bits[-kept:]}"
