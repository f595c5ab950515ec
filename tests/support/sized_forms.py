"""Forms of a table that can be written at any size. Each takes x and f(x) as lists, and n."""

import io
import json

import numpy as np

from support.reference import bits
from support.table_files import npy


def saved(array, **options):
    text = io.StringIO()
    np.savetxt(text, array, **options)
    return text.getvalue()


def printed(array):
    return np.array2string(np.array(array), threshold=2**30)


def rows(pattern, above="", below=""):
    def write(x, y, n):
        lines = (
            pattern.format(a, b, x=bits(a, n), y=bits(b, n)) for a, b in zip(x, y, strict=True)
        )
        return above + "".join(lines) + below

    return write


def joined(values, mark=" "):
    return mark.join(map(str, values))


def bit_rows(values, n):
    return [[value >> place & 1 for value in values] for place in reversed(range(n))]


def paper(x, y, n):
    labels = ["X", *[""] * (n - 1), "f(X)", *[""] * (n - 1)]
    lines = zip(labels, bit_rows(x, n) + bit_rows(y, n), strict=True)
    return "".join(f"{label:4} | {joined(line)}\n" for label, line in lines)


def records(x, y):
    return [{"x": a, "y": b} for a, b in zip(x, y, strict=True)]


FORMS = {
    "csv": rows("{x},{y}\n", "x,f(x)\n"),
    "csv with a title and a note": rows("{0};{1}\n", "My oracle\n\nx;y\n", "\nThat is all.\n"),
    "markdown": rows("| {x} | {y} |\n", "| x | f(x) |\n|---|---|\n"),
    "equations": rows("f({x}) = {y}\n"),
    "equations on one line": rows("f({x}) = {y}, "),
    "arrows on one line": rows("{x} -> {y}; "),
    "latex": rows("{x} & {y} \\\\\n", "\\begin{tabular}{cc}\n", "\\end{tabular}\n"),
    "latex on one line": rows("{x} & {y} \\\\ ", "\\begin{tabular}{cc}\n", "\n\\end{tabular}\n"),
    "tuples": rows("({0}, {1})\n"),
    "outputs": rows("{1}\n"),
    "outputs on one line": rows("{1} "),
    "outputs on one line with a title": rows("{1} ", "My oracle\n", "\n"),
    "outputs on one line with commas": lambda x, y, n: joined(y, ","),
    "savetxt": lambda x, y, n: saved(np.transpose([x, y])),
    "savetxt sideways": lambda x, y, n: saved([x, y]),
    "savetxt sideways with a header": lambda x, y, n: saved([x, y], fmt="%d", header="x, then f"),
    "sideways csv": lambda x, y, n: saved([x, y], fmt="%d", delimiter=","),
    "sideways with a title": lambda x, y, n: f"My oracle\n{joined(x)}\n{joined(y)}\n",
    "sideways with labels": lambda x, y, n: f"x,{joined(x, ',')}\nf(x),{joined(y, ',')}\n",
    "sideways with f first": lambda x, y, n: f"f(x): {joined(y)}\nx: {joined(x)}\n",
    "sideways bits": lambda x, y, n: saved(bit_rows(x, n) + bit_rows(y, n), fmt="%d"),
    "the paper's": paper,
    "bitmaps": lambda x, y, n: "\n".join(joined(row, "") for row in bit_rows(y, n + 1 | 1)),
    "json list": lambda x, y, n: json.dumps(y),
    "json object": lambda x, y, n: json.dumps({bits(a, n): bits(y[a], n) for a in x}, indent=1),
    "json columns": lambda x, y, n: json.dumps({"y": y[::-1], "x": x[::-1]}),
    "json sideways": lambda x, y, n: json.dumps([x, y]),
    "json records": lambda x, y, n: json.dumps({"rows": records(x, y), "tags": ["hw"]}),
    "json lines": lambda x, y, n: "\n".join(map(json.dumps, records(x, y))),
    "two lists": lambda x, y, n: f"{x}\n{y}\n",
    "two named lists": lambda x, y, n: f"x = {x[::-1]}\ny = {y[::-1]}\n",
    "two tables": lambda x, y, n: f"first = {y}\nsecond = {x}\n",
    "numpy": lambda x, y, n: printed(np.transpose([x, y])),
    "numpy sideways": lambda x, y, n: printed([x, y]),
    "c": lambda x, y, n: f"static const int sbox[{len(y)}] = {{{joined(y, ', ')}}};\n",
    "formula": lambda x, y, n: f"n = {n}\nP = {y[::-1]}\nf(x) = P[~x]\n",
    "python": lambda x, y, n: f"n = {n}\nP = {y[::-1]}\n\ndef f(x):\n    return P[~x]\n",
    "python look-up": lambda x, y, n: f"P = {y}\n\ndef f(x):\n    return P[x]\n",
    "npy": lambda x, y, n: npy(np.transpose([x, y])),
    "npy sideways": lambda x, y, n: npy(np.array([x, y])),
    "npy floats": lambda x, y, n: npy(np.array(y, float)),
    "npy bits": lambda x, y, n: npy(np.array(bit_rows(x, n) + bit_rows(y, n), bool).T),
}
