"""`verify` over a folder of small tables, beside a script, and over ten times as many."""

import json
import sys

from processes import HERE, SIMONGA, masked
from timing import Result, medians, output_of, peak_bytes

TABLES = 6000


def bit_pairs(values):
    return [(f"{x:08b}", f"{y:08b}") for x, y in enumerate(values)]


def as_csv(pairs):
    return "x,f(x)\n" + "".join(f"{x},{y}\n" for x, y in pairs)


# The extension, the text, the radix in which the script reads x, and the target.
FORMS = {
    "CSV of bit strings": ("csv", lambda values: as_csv(bit_pairs(values)), 2, 1),
    "CSV of decimals": ("csv", lambda values: as_csv(enumerate(values)), 10, 0.8),
    "JSON list": ("json", json.dumps, 0, 2),
    "indented JSON object": (
        "json",
        lambda values: json.dumps({"table": dict(bit_pairs(values))}, indent=2),
        2,
        2,
    ),
}


def filled(folder, tables, extension, text):
    folder.mkdir()
    for number, table in enumerate(tables):
        (folder / f"{number:05}.{extension}").write_text(text(table.values.tolist()))
    return folder


def answers_of(*command):
    """The command as timed work. What each run prints goes to the list, to be checked later."""
    printed = []
    return lambda: printed.append(output_of(*command)), printed


def masks(printed):
    return [[json.loads(line)["s"] for line in text.splitlines()] for text in printed]


def batch(folder):
    tables = [masked(8, seed) for seed in range(TABLES)]
    for title, (extension, text, radix, most) in FORMS.items():
        path = filled(folder / title, tables, extension, text)
        ours, our_output = answers_of(SIMONGA, "verify", path, "--json")
        script, its_output = answers_of(sys.executable, HERE / "folder_scan.py", path, str(radix))
        times = medians(ours, script, rounds=9)
        assert all(found == [t.expect for t in tables] for found in masks(our_output))
        assert all(found == [[int(t.expect, 2)] for t in tables] for found in masks(its_output))
        yield Result(f"`verify --json`, 6,000 tables, {title}", "a script", *times, most=most)

    many = filled(folder / "many", tables * 10, extension, text)
    more, output = answers_of(SIMONGA, "verify", many, "--json")
    times = medians(more, ours, rounds=3)
    assert masks(output)[-1] == [table.expect for table in tables] * 10
    yield Result("the same for 60,000 tables", "6,000 tables", *times, most=11)
    peaks = [peak_bytes(SIMONGA, "verify", place, "--json") for place in (many, path)]
    yield Result("its peak memory", "that for 6,000", *peaks, most=1.5, unit="bytes")


def against(folder):
    """`verify` with and without a folder of references."""
    tables = [masked(8, seed) for seed in range(TABLES)]
    extension, text, *_ = FORMS["CSV of bit strings"]
    handed_in, handouts = (filled(folder / name, tables, extension, text) for name in "ab")
    plain = ["verify", handed_in, "--json"]
    held, output = answers_of(SIMONGA, *plain, "--against", handouts)
    ours, _ = answers_of(SIMONGA, *plain)
    times = medians(held, ours, rounds=15)
    assert all(json.loads(line)["status"] == "pass" for line in output[-1].splitlines())
    assert masks(output)[-1] == [table.expect for table in tables]
    yield Result("`verify --against` a folder, 6,000 tables", "`verify`", *times, most=2.5)
