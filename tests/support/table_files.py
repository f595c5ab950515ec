"""Write a table in a random mix of the forms in which people save and type one."""

import io
import json

import numpy as np

from support.reference import bits

NAMES = [None, ("x", "f(x)"), ("X", "F(X)"), ("input", "output"), ("x", "f"), ("plain", "cipher")]
TITLES = [[], [], ["Truth table"], ["Table 1", ""], ["Oracle für Größe 3, exported 2024-05-01", ""]]
SEPARATORS = [",", ";", "\t", "|", " ", "   ", " | ", ", ", " -> ", "→", " ; "]
ENCODINGS = ["utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]


def random_file(rng, values, m):
    """The file's bytes, and the options that it needs. Some output must use the top bit."""
    n = len(values).bit_length() - 1
    rows, names, options = rng.choice([_two_columns, _two_columns, _bit_columns, _outputs_alone])(
        rng, values, n, m
    )
    if len(rows[0]) > 1 and rng.random() < 0.5:
        rng.shuffle(rows)
    if "|" not in rows[0] and rng.random() < 0.3:
        text = _as_json(rng, rows, names)
    else:
        text = _as_text(rng, rows, names)
    text = text.replace("\n", rng.choice(["\n", "\n", "\r\n", "\r"]))
    encoding = rng.choice(ENCODINGS)
    return text.replace("→", "->" if encoding == "cp1252" else "→").encode(encoding), options


def _two_columns(rng, values, n, m):
    spellings = [
        bits,
        bits,
        lambda value, _: format(value, "b"),
        lambda value, width: f"0b{bits(value, width)}",
        lambda value, _: hex(value),
        lambda value, _: f"0X{value:02X}",
        lambda value, _: str(value),
        lambda value, _: f"{value}.0" if value < 2**50 else str(value),
        lambda value, _: format(value, "x"),
    ]
    kind = rng.randrange(len(spellings))
    spell = spellings[kind]
    rows = [[spell(x, n), spell(y, m)] for x, y in enumerate(values)]
    # Digits alone cannot always show their radix. Where they might not, the user has to say it.
    options = {}
    outputs = "".join(row[1] for row in rows)
    if kind in (6, 7) and (n == 1 or any(y > 9 and not str(y).strip("01") for y in values)):
        options["radix"] = 10
    if kind == 8 and (n < 4 or "0" not in outputs.strip("01")):
        options["radix"] = 16
    return rows, rng.choice(NAMES), options


def _bit_columns(rng, values, n, m):
    words = rng.choice(["01", "01", "FT", ("FALSE", "TRUE"), ("False", "True")])
    bar = ["|"] * (rng.random() < 0.3)
    rows = [
        [words[int(bit)] for bit in bits(x, n)] + bar + [words[int(bit)] for bit in bits(y, m)]
        for x, y in enumerate(values)
    ]
    left, right = rng.choice(["xy", "ab", "PQ", ("in", "out")])
    names = [f"{left}{i}" for i in range(n)] + bar + [f"{right}{i}" for i in range(m)]
    return rows, rng.choice([None, names]), {"layout": "rows"} if n + m in (4, 8) else {}


def _outputs_alone(rng, values, n, m):
    spell = rng.choice([lambda y: bits(y, m), hex])
    return [[spell(y)] for y in values], rng.choice([None, ("f(x)",)]), {"layout": "rows"}


def _as_text(rng, rows, names):
    separator = rng.choice(SEPARATORS)
    if "|" in rows[0]:
        separator = rng.choice([",", ";", "\t", " "])
        if separator != " " and rng.random() < 0.5:
            rows = [[cell.strip("|") for cell in row] for row in rows]
            names = names and [name.strip("|") for name in names]
    elif names and len(names) > 1 and separator in ",;" and rng.random() < 0.3:
        first = rng.randrange(2)
        rows = [[str(i), *row] for i, row in enumerate(rows, first)]
        names = ["", *names]
    lines = [list(names), *rows] if names else rows
    if separator in ",;\t" and rng.random() < 0.3:
        lines = [[f'"{cell}"' for cell in line] for line in lines]
    lines = [separator.join(line) for line in lines]

    if separator == " | " and rng.random() < 0.6:
        lines = [f"| {line} |" for line in lines]
        lines.insert(bool(names), rng.choice(["|---|:-:|", "+=====+====+"]))
    elif separator in ",;" and len(rows[0]) > 1 and rng.random() < 0.3:
        lines = [line + 2 * separator for line in lines] + [3 * separator]
    for extra in rng.sample(["", "   ", "# a comment, with 1,0"], rng.randrange(3)):
        lines.insert(rng.randrange(len(lines) + 1), extra)
    lines = rng.choice(TITLES) + lines
    if separator in ",;" and rng.random() < 0.1:
        lines.insert(0, f"sep={separator}")
    return "\n".join(lines) + rng.choice(["", "\n", "\n\n"])


def _as_json(rng, rows, names):
    if len(rows[0]) == 1:
        shapes = [[row[0] for row in rows]]
    else:
        shapes = [rows, dict(rows)] if len(rows[0]) == 2 else [rows]
    if names and len(names) > 1:
        records = [dict(zip(names, row, strict=True)) for row in rows]
        if rng.random() < 0.2:
            return "".join(json.dumps(record) + "\n" for record in records)
        shapes += [records, {name: [record[name] for record in records] for name in names}]
    shape = rng.choice(shapes)
    shape = rng.choice([shape, {"name": "mine", "table": shape}, {"sbox": shape}])
    return json.dumps(shape, indent=rng.choice([None, 2]))


def decorated(rng, values, m):
    """The rows in one random pattern of marks and made-up words, perhaps amid prose."""

    def decoration(pieces):
        word = "".join(rng.choices("ghijklmnpqrsuvwz", k=rng.randint(3, 6)))
        marks = [*"!@^<>{}()[]:;=/\\|,&*§•«»", f" {word} ", " "]
        return "".join(rng.choices(marks, k=pieces)).replace("//", "/").replace("\\", "\\ ")

    n = len(values).bit_length() - 1
    before, between, after = (
        decoration(rng.randrange(3)),
        decoration(3),
        decoration(rng.randrange(3)),
    )
    lead = rng.choice(["", "  ", "row "]) if before.strip()[:1] not in "([{" else "row "
    spell = rng.choice([bits, bits, lambda value, _: hex(value)])
    rows = [
        f"{lead}{before}{spell(x, n)}{between}{spell(y, m)}{after}" for x, y in enumerate(values)
    ]
    if rng.random() < 0.3:
        rng.shuffle(rows)
    above = rng.choice([[], ["Results of run 7", ""], ["The oracle:"]])
    below = rng.choice([[], ["", "That took 3 seconds."], ["done"]])
    return "\n".join(above + rows + below) + "\n"


def npy(array):
    buffer = io.BytesIO()
    np.save(buffer, array)
    return buffer.getvalue()
