"""Each form of a large table beside the bit-string CSV, and beside a short script."""

import random
import subprocess
import sys

import numpy as np
from processes import HERE, SIMONGA, masked, run, saved
from timing import Result, medians, output_of, peak_bytes

# The title, then what stands before the rows, in each, between two and after them.
FORMS = {
    "hex": ("hex CSV", "x,y\n", "{0:x},{1:x}", "\n", "\n"),
    "pandas": ("pandas CSV with its index", ",x,y\n", "{0},{0},{1}", "\n", "\n"),
    "comment": ("CSV with a last comment", "x,y\n", "{0:020b},{1:020b}", "\n", "\n# end\n"),
    "outputs": ("outputs alone", "", "{1:020b}", "\n", "\n"),
    "equations": ("`f(x) = y` lines", "", "f({0:020b}) = {1:020b}", "\n", "\n"),
    "object": ("JSON object", "{", '"{0:020b}": "{1:020b}"', ", ", "}"),
    "wrapped": (
        "indented JSON in a wrapper",
        '{\n  "name": "f",\n  "table": {\n',
        '    "{0:020b}": "{1:020b}"',
        ",\n",
        "\n  }\n}\n",
    ),
    "lines": ("JSON Lines", "", '{{"x": "{0:020b}", "y": "{1:020b}"}}', "\n", "\n"),
}


def written(path, values, before, row, between, after):
    path.write_text(before + between.join(row.format(*pair) for pair in enumerate(values)) + after)
    return path


def forms(folder):
    table = masked(20)
    usual = run(saved(table, folder / "usual.csv"), table.expect)
    for form, (title, *text) in FORMS.items():
        path = written(folder / form, table.values.tolist(), *text)

        def script(form=form, path=path):
            found = output_of(sys.executable, HERE / "peer_scripts.py", form, path)
            assert int(found) == int(table.expect, 2)

        ours, bits, theirs = medians(run(path, table.expect), usual, script, rounds=7)
        peer = "orjson" if form in ("object", "wrapped") else "polars"
        yield Result(f"`run`, n=m=20, {title}", "the bit-string CSV", ours, bits, most=2.5)
        yield Result("the same", f"a script with {peer}", ours, theirs, faster=1)
        peak = peak_bytes(SIMONGA, "run", path)
        yield Result("its peak memory", "200 MiB", peak, 200 << 20, most=1, unit="bytes")

    rng = random.Random(1)
    wide = [rng.getrandbits(256) for _ in table.outputs]
    values = [wide[rank] for rank in table.ranks.tolist()]
    path = written(folder / "wide", values, "x,y\n", "{0:05x},{1:064x}", "\n", "\n")
    times = medians(run(path, table.expect), usual, rounds=5)
    yield Result("`run`, n=20, 256-bit hex outputs", "the bit-string CSV", *times, most=6)


def large_json(folder):
    path = saved(masked(24), folder / "24.json")
    peak = peak_bytes(SIMONGA, "run", path)
    yield Result("peak memory, generated JSON, n=m=24", "1 GiB", peak, 2**30, most=1, unit="bytes")


def damage(folder):
    table = masked(22)
    good = saved(table, folder / "good.csv")
    for fault in "2?":
        data = bytearray(good.read_bytes())
        data[data.index(b"\n", -1000) - 3] = ord(fault)
        (folder / "bad.csv").write_bytes(data)

        def refused():
            done = subprocess.run([SIMONGA, "run", folder / "bad.csv"], capture_output=True)
            assert (done.returncode, b", line 4194" in done.stderr) == (2, True)

        times = medians(refused, run(good, table.expect), rounds=5)
        yield Result(f"n=m=22 CSV with a `{fault}` near its end", "the good file", *times, most=2)


def arrays(folder):
    table = masked(20)
    usual = run(saved(table, folder / "usual.csv"), table.expect)
    pairs = np.column_stack([np.arange(2**20), table.values])
    for title, array in (("two columns", pairs), ("whole floats", table.values.astype(float))):
        np.save(folder / "array.npy", array)
        times = medians(run(folder / "array.npy", table.expect), usual, rounds=7)
        yield Result(f"`run`, n=m=20, NPY of {title}", "the bit-string CSV", *times, most=2)
