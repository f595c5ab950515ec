"""Tables in many row styles, and the slips that people make in them."""

import json

from support.reference import bits

REMARKS = [
    "collision",
    "same as above",
    "same as {x}",
    "(pairs with {x})",
    "<- check this",
    "a collision",
    "bad",
    "see f({x})",
    "TODO?",
    "ok",
]
WORDS = ["TODO", "None", "n/a", "?", "???", "#N/A", "#DIV/0!", "tbd", "not known", "bad", "NaN", ""]
# What stands above the rows, the row, what parts its several outputs, and what leads to a remark.
ROW_STYLES = [
    ("x,f(x)\n", "{x},{y}", ",", ","),
    ("", "{x},{y}", ",", ","),
    ("", "{x};{y}", ";", ";"),
    ("x\ty\n", "{x}\t{y}", "\t", "\t"),
    ("", "{x} {y}", " ", " "),
    ("Truth table\n\n", "{x}   {y}", " ", "   "),
    ("", "{x} -> {y}", " ", " "),
    ("", "{x}: {y}", " ", "  "),
    ("", "f({x}) = {y}", " ", " "),
    ("", "S[{x}] = {y};", " ", " "),
    ("", "x={x} y={y}", " ", " "),
    ("", "Input: {x}, Output: {y}", " ", ", "),
    ("", "{x} maps to {y}", " ", " "),
    ("", "|{x}> -> |{y}>", " ", " "),
    ("", "({x}, {y})", ", ", " "),
    ("", "- {x}: {y}", " ", " "),
    ("", "{x} & {y} \\\\", " & ", " "),
    ("| x | f(x) |\n|---|---|\n", "| {x} | {y} |", " | ", " "),
    ("", '{{"x": "{x}", "y": "{y}"}}', "", " "),
    ("", "{y}", "", " "),
    ("f(x)\n", "{y}", "", ","),
]


def random_form(rng, values, m):
    """The cells of each row, and a function that writes such rows with their remarks."""
    n = len(values).bit_length() - 1
    top, row, between, lead = rng.choice(ROW_STYLES)
    spell = rng.choice([bits, bits, lambda value, _: str(value), lambda value, _: hex(value)])
    rows = [[spell(x, n), spell(y, m)] for x, y in enumerate(values)]
    shape = rng.choice(["rows"] * 8 + ["bits", "bits", "line", "sideways", "json"])
    if shape == "bits" and between and "f(x)" not in top and "y" not in top:
        rows = [[between.join(bits(x, n)), *bits(y, m)] for x, y in enumerate(values)]

    def write(rows, remarks=None):
        if shape == "line" and not remarks:
            return (between or " ").join(y for _, y in rows) + "\n"
        if shape == "sideways" and not remarks:
            return "x    | {}\nf(x) | {}\n".format(*map(" ".join, zip(*rows, strict=True)))
        if shape == "json" and not remarks:
            return json.dumps({"table": dict(rows)}, indent=2)
        lines = [row.format(x=x, y=between.join(y)) for x, *y in rows]
        for at, remark in (remarks or {}).items():
            lines[at] += lead + remark.format(x=rows[rng.randrange(len(rows))][0])
        return top + "\n".join(lines) + "\n"

    return rows, write


def some_rows(rng, count):
    """Any set of rows, and often one of those that hurt."""
    half = count // 2
    anywhere = sorted(rng.sample(range(count), rng.randint(1, count)))
    return rng.choice([[count - 1], range(half, count), range(half), [0], anywhere, anywhere])


def with_a_slip(rng, rows, write):
    """The text, and the rows whose own values the slip has changed."""
    rows, chosen = [row[:] for row in rows], some_rows(rng, len(rows))
    kind = rng.choice(["remarks", "words", "typo"])
    if kind == "remarks":
        choices = rng.sample(REMARKS, rng.choice([1, 1, 3]))
        return write(rows, {at: rng.choice(choices) for at in chosen}), []
    if kind == "words":
        word, place = rng.choice(WORDS), rng.choice([-1, -1, -1, 0, 1])
        # An empty line is no row, and a column of hex words is a column of numbers.
        is_unseen = not word and (len(write(rows).split()) < 2 * len(rows) or len(rows[0]) > 2)
        word = "TODO" if is_unseen or (word == "bad" and len(chosen) == len(rows)) else word
        for at in chosen:
            rows[at][place] = word
        return write(rows), chosen
    at, place = chosen[0], rng.randrange(len(rows[0]))
    cell, key = rows[at][place], rng.choice("0012789eaOlx")
    cut = rng.randrange(len(cell))
    typos = [cell[:cut] + key + cell[cut + 1 :], cell + key, cell[:cut] + cell[cut + 1 :] or key]
    rows[at][place] = rng.choice(typos)
    return write(rows), [at]
