"""The forms that are read only after a refusal, and damaged twins that must stay refused."""

import random

import pytest

from simonga import SimongaError, limits
from simonga.read import second_try

from support.commands import invoke

F = [5, 2, 0, 6, 0, 6, 5, 2]
ROWS = list(enumerate(F))
DIALECTS = {
    "text": "   ".join,
    "tabs": "\t".join,
    "csv": ",".join,
    "markdown": lambda cells: f"| {' | '.join(cells)} |",
    "latex": lambda cells: " & ".join(f"${cell}$" for cell in cells) + r" \\ \hline",
}


def bits(number):
    return f"{number:03b}"


def halves(rows, parts=2, names=("x", "f(x)"), cells=lambda x, y: [bits(x), bits(y)]):
    height = -(-len(rows) // parts)
    lines = [[c for row in rows[at::height] for c in cells(*row)] for at in range(height)]
    return [list(names) * parts, *lines]


GRIDS = {
    "two parts": halves,
    "three parts": lambda rows: halves(rows, 3, ("Eingabe", "Ausgabe")),
    "decimal parts": lambda rows: halves(rows, cells=lambda x, y: [str(x), str(y)]),
    "parts with a column for each bit": lambda rows: halves(
        rows, 2, ("x2", "x1", "x0", "y2", "y1", "y0"), lambda x, y: [*bits(x), *bits(y)]
    ),
    "bits first": lambda rows: [[bits(x), f"{bits(y)} ({y})"] for x, y in rows],
    "bits last": lambda rows: [[f"{x} ({bits(x)})", f"0x{y} ({bits(y)})"] for x, y in rows],
    "columns": lambda rows: (
        [["x (dec)", "x (bin)", "f(x) (dec)", "f(x) (bin)"]]
        + [[str(x), bits(x), str(y), bits(y)] for x, y in rows]
    ),
}
LINES = [
    "|{x}>|000> -> |{x}>|{y}>",
    "- |{x}>|000> --Uf--> |{x}>|{y}>.",
    "U_f |{x},000\N{MATHEMATICAL RIGHT ANGLE BRACKET} = |{x},{y}>",
    r"\ket{{{x}}}\ket{{0}} &\to \ket{{{x}}}\ket{{{y}}} \\",
    r"| \|{x}>\|000> | \|{x}>\|{y}> |",
    "({x[0]}, {x[1]}, {x[2]}) ({y[0]}, {y[1]}, {y[2]})",
    "[{x[0]} {x[1]} {x[2]}]\t[{y[0]} {y[1]} {y[2]}]  # a remark",
]


def lines_of(line, rows):
    return "\n".join(line.format(x=bits(x), y=bits(y)) for x, y in rows)


def texts(rows):
    for name, grid in GRIDS.items():
        for dialect, joined in DIALECTS.items():
            yield f"{name}, {dialect}", "\n".join(map(joined, grid(rows)))
    yield from ((line, lines_of(line, rows)) for line in LINES)


def refusal(read, text, **options):
    with pytest.raises(SimongaError) as caught:
        read(text, **options)
    return caught.value


@pytest.mark.parametrize("order", [ROWS, random.Random(1).sample(ROWS, 8)], ids=["sorted", "mixed"])
def test_each_form_is_read_in_each_dialect(order, read):
    for name, text in texts(order):
        table = read(f"# expect: 110\nMy oracle\n\n{text}\n")
        assert (table.values.tolist(), table.m, table.expect) == (F, 3, "110"), name


@pytest.mark.parametrize(
    "rows",
    [ROWS[:3] + ROWS[4:], [*ROWS[:3], (2, 7), *ROWS[4:]], [*ROWS, (2, 7)]],
    ids=["missing", "overwritten", "repeated"],
)
def test_a_damaged_table_keeps_its_first_refusal(rows, read, monkeypatch):
    causes = {name: str(refusal(read, text)) for name, text in texts(rows) if "dec" not in text}
    monkeypatch.setattr(second_try, "FORMS", ())
    for name, text in texts(rows):
        if name in causes:
            assert str(refusal(read, text)) == causes[name]


@pytest.mark.parametrize(
    "text",
    [
        "000 101 100 000\n001 010 101 110\n010 000 110 101\n011 110 111 010",
        "f(x) f(x) f(x) f(x)\n0 5 2 3\n1 7 3 4",
        "00 01 (1)\n01 10 (2)\n10 11 (2)\n11 11 (3)",
        "00 1 (01)\n01 2 (10)\n10 10\n11 3 (11)",
        "x (dec),x (bin),y (dec),y (bin)\n0,00,1,01\n1,01,2,10\n2,10,3,10\n3,11,0,00",
        "x1,x0,y1,y0,z\n0,0,1,1,0\n1,1,0,0,1\n0,0,1,1,1",
        "|00>|00> -> |00>|01>\n|01>|00> -> |01>|10>\n|10>|01> -> |10>|01>\n|11>|00> -> |11>|10>",
        "|00>|00> -> |00>|01>\n|01>|00> -> |01>|10>\n|10>|00> -> |11>|01>\n|11>|00> -> |11>|10>",
        lines_of("|{x}>|000> -> |{x}>|{y}> / 2", ROWS),
        "|00>|0> -> |00>|0>\n|01>|0> -> -|01>|0>\n|10>|0> -> -|10>|0>\n|11>|0> -> |11>|0>",
        lines_of(r"|{x}>|000> \to \pm |{x}>|{y}>", ROWS),
        lines_of(LINES[0], ROWS) + ", ...",
        lines_of(LINES[0], ROWS) + r", \ldots",
        "(0, 0) (0, 1, 1)\n(0, 1) (1, 1)\n(1, 0) (0, 1, 1)\n(1, 1) (1, 1, 1)",
    ],
)
def test_what_its_numbers_do_not_prove_stays_refused(text, read):
    assert refusal(read, text).code != "internal"


@pytest.mark.parametrize(("radix", "base"), [("dec", 10), ("hex", 16), ("bin", 2)])
def test_beside_a_restated_x_the_header_gives_the_radix_of_the_outputs(radix, base, read):
    table = read(f"x,x_bin,y_{radix}\n0,00,10\n1,01,11\n2,10,11\n3,11,10")
    assert table.values.tolist() == [base, base + 1, base + 1, base]


def test_the_report_says_what_was_done():
    report = invoke("run", "-", stdin=lines_of(LINES[0], ROWS)).stdout
    assert "Read as two columns of kets, before and after the oracle," in report


def test_a_line_keeps_its_number(read):
    table = read("x y x y\n00 01 10 01\n01 10 11 10\n\n12 ?\n")
    assert table.values.tolist() == [1, 2, 1, 2]
    assert "left out line 5" in table.reading.notes[0]


def test_no_second_try_is_made_with_options_or_for_a_large_file(read):
    text = lines_of(LINES[0], ROWS)
    assert refusal(read, text, layout="rows").code == "missing-rows"
    assert refusal(read, text, inputs="1-2").code == "missing-rows"
    assert refusal(read, text + "\n#" + " " * limits.MAX_RETRIED_BYTES).code == "missing-rows"
