"""A title or a closing note leaves a reading as it is."""

import io
import random

import pytest

from simonga import SimongaError
from simonga.read.counts.keys import WantedBits
from simonga.read.counts.printouts import read_counts

from support import damaged_tables, reference
from support.commands import record

TITLES = [
    "y = f(x)",
    "f(x) = x mod 4",
    "f(x) = f(x XOR s)",
    "f(x) = 2x + 1",
    "f(x) = min(x, x ^ 3)",
    "f: {0,1}^n -> {0,1}^n",
    "My Simon run:",
    "Values of f",
    "Notes on the oracle",
    "Input Output table",
    "Count of outcomes",
    "Shots per outcome",
    "Oracle run notes",
    "A, B and C",
    "Shots: 1024",
    "1024 shots",
    "2026-03-14",
    "n = 3",
]
NOTES = [
    "f(x) = f(y) only if x + y = s",
    "f(x) = f(x XOR 11)",
    "f(s) = f(0)",
    "f is 2-to-1",
    "x and x + s collide",
    "f, the oracle, is masked",
    "(8 rows)",
    "Answer: s = 10",
    "Time: 12.5 ms",
    "Source: lecture 7, slide 12",
]
COUNTED_ROWS = ["{bits}: {count}", "{bits},{count}", "({each}): {count}", "[{each}] {count}"]
ROWS = "f(00) = 10\nf(01) = 01\nf(10) = 10\nf(11) = 01\n"


def amid_prose(rng, text):
    title, note = (rng.choice(lines) + rng.choice(["\n", "\n\n"]) for lines in (TITLES, NOTES))
    return rng.choice([title + text, text + note, title + text + "\n" + note])


@pytest.mark.parametrize("seed", range(4))
def test_prose_around_a_table_changes_no_value(seed, read):
    rng, tried = random.Random(seed), 0
    for _ in range(100):
        n, m = rng.randint(2, 5), rng.choice([1, 2, 3, 5])
        values = reference.random_values(rng, n, m)
        rows, write = damaged_tables.random_form(rng, values, m)
        text = write(rows).removesuffix("\n") + "\n"
        try:
            is_plain = read(text).values.tolist() == values
        except SimongaError:
            continue
        tried += is_plain
        text = amid_prose(rng, text)
        assert not is_plain or read(text).values.tolist() == values, text
    assert tried > 80


@pytest.mark.parametrize("seed", range(4))
def test_prose_around_counts_changes_no_count(seed):
    rng = random.Random(seed)
    for _ in range(60):
        n = rng.randint(2, 4)
        counts = [rng.randint(2, 9) for _ in range(2**n)]
        counts[rng.randrange(1, 2**n)] = 0
        seen = [(reference.bits(y, n), count) for y, count in enumerate(counts) if count]
        row = rng.choice(COUNTED_ROWS)
        lines = [row.format(bits=bits, each=", ".join(bits), count=c) for bits, c in seen]
        shots = [bits for bits, count in seen for _ in range(count)]
        text = amid_prose(
            rng, "\n".join(rng.choice([lines, lines, shots, [str(dict(seen))]])) + "\n"
        )
        found = read_counts(io.StringIO(text), WantedBits(None))
        assert ((found.shares * found.shots).round().tolist(), found.notes) == (counts, ()), text


@pytest.mark.parametrize("title", TITLES)
def test_a_title_above_a_plain_file_brings_no_warning(title, read):
    for n in (2, 10):
        values = [x % 3 + 2 for x in range(2**n)]
        table = read(f"{title}\nx,f(x)\n" + "".join(f"{x},{y}\n" for x, y in enumerate(values)))
        assert (table.values.tolist(), table.reading.notes) == (values, ())


@pytest.mark.parametrize("note", [*NOTES, "f(00) = f(10), so s = 10", "b = 10 here"])
def test_a_note_that_holds_no_row_brings_no_warning(note, read):
    for rows in (ROWS, "x f(x)\n0 2\n1 1\n2 2\n3 1\n", "x | 0 1 2 3\nf(x) | 2 1 2 1\n"):
        table = read(f"{rows}{note}\n")
        assert (table.values.tolist(), table.reading.notes) == ([2, 1, 2, 1], ())


@pytest.mark.parametrize(
    "text",
    [
        "f(0) = 1\nf(1) = 0\nf(2) = f(0)\n",
        "f(0) = 1\nf(1) = 0\nf(2) = f(0)\nf(3) = f(1)\n",
        "0 1\n1 0\n2 not known\n",
        "x = 0 1 2 3\nf(x) = 1 x 0 1\n",
        "x = 0 1 2 3\nf(x) = x mod 2\n",
        "x 0 1 2 3\nf(x) 2 1 TODO TODO\n",
        "x 0 1 2 3\ny1 1 0 1 0\ny0 0 1 TODO TODO\n",
        "x 0 1 2 3\ny1 1 0 1 0\ny0 not known 0 1\n",
        "x 0 1 2 3\nsum 0 1 1 0\ncarry 0 not known yet\n",
        "00\n01\n5 not known\n6 not known\n",
    ],
)
def test_what_could_be_a_damaged_row_is_never_passed_over(text, read):
    try:
        assert read(text).reading.notes
    except SimongaError as error:
        assert error.line


def test_a_word_in_a_title_takes_no_bit_from_the_outcomes():
    text = "My Simon run:\n(0, 0, 0): 24\n(0, 1, 1): 27\n(1, 0, 0): 27\n(1, 1, 1): 22\n"
    assert record("decode", "-", "--strict", stdin=text)["s"] == "011"


def test_shots_under_the_heading_shots_are_no_vector():
    assert record("decode", "-", stdin="shots\n" + "000\n001\n110\n111\n" * 8)["s"] == "110"


@pytest.mark.parametrize("line", ["2 bits", "1. Exercise"])
def test_prose_that_begins_with_a_number_is_no_damaged_row(line, read):
    rows = "00,10\n01,01\n10,10\n11,01\n"
    for table in read(f"{line}\n{rows}"), read(f"{rows}{line}\n"):
        assert (table.values.tolist(), table.reading.notes) == ([2, 1, 2, 1], ())
