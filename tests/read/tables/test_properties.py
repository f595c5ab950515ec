import io
import json
import os
import random

import numpy as np
import pytest

from simonga import SimongaError, TruthTable
from simonga.read import formats
from simonga.read.sheet.scan import bulk
from simonga.read.source import stream

from support import damaged_tables, reference, table_files

# Set higher for a longer search.
ROUNDS = int(os.environ.get("SIMONGA_TEST_ROUNDS", "60"))
SEEDS = range(6)
JUNK = [*b'01x-2af,;|\t "\n\r#.e[]{}:=', 0, 0xFF, 0xC3, 0x1B]


def random_table(rng, smallest=1, largest=6):
    n, m = rng.randint(smallest, largest), rng.choice([1, 2, 3, 4, 5, 8, 13, 64, 70])
    values = reference.random_values(rng, n, m)
    values[rng.randrange(2**n)] |= 1 << m - 1
    return values, n, m


def damaged(rng, data):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 5])):
        at, lines = rng.randrange(len(data) + 1), data.splitlines(keepends=True) or [b""]
        match rng.randrange(6):
            case 0:
                data[at : at + 1] = [rng.choice(JUNK)]
            case 1:
                data[at:at] = [rng.choice(JUNK)] * rng.choice([1, 1, 70])
            case 2:
                del data[at : at + rng.choice([1, 1, 3, len(data)])]
            case 3:
                data[at : at + 1] = rng.choice([b"0", b"1"])
            case _:
                lines[rng.randrange(len(lines))] = rng.choice([b"", rng.choice(lines)])
                data = bytearray(b"".join(lines))
    return bytes(data)


def attempt(read, data, **options):
    try:
        table = read(data, **options)
    except SimongaError as error:
        return error.code, str(error)
    return table, table.reading, table.expect


@pytest.mark.parametrize("seed", SEEDS)
def test_a_table_in_any_mix_of_forms_reads_back(seed, read):
    rng = random.Random(seed)
    for _ in range(ROUNDS):
        values, _, m = random_table(rng)
        data, options = table_files.random_file(rng, values, m)
        assert attempt(read, data, **options)[0] == TruthTable.from_values(values, m), data


@pytest.mark.parametrize("seed", SEEDS)
def test_a_damaged_file_gives_a_table_or_a_short_harmless_error(seed, read):
    rng = random.Random(seed)
    array = io.BytesIO()
    np.save(array, np.array([[0, 3], [1, 2]]))
    others = [
        array.getvalue(),
        b".i 2\n.o 2\n.type fr\n.p 3\n0- 10\n10 01\n11 11\n.e\n",
        b"X 0 0 1 1\n  0 1 0 1\nf(X) 1 0 1 0\n",
        b"A B[1..0] | D[3..0]\n0 -- | A\n1 0- | 3\n1 1- | F\n",
        b'{"columns":["x","y"],"index":[0,1],"data":[[0,1],[1,0]],"expect":"0"}',
        b'{"x":{"0":0,"1":1},"y":{"0":[1,0],"1":[0,0]}}',
        b"int s[4] = {0x1, 0x2, /* c */ 0x0, 0x3};",
    ]
    for _ in range(ROUNDS):
        values, _, m = random_table(rng)
        data = rng.choice([table_files.random_file(rng, values, m)[0], rng.choice(others)])
        layout, radix = rng.choice([None, None, "rows", "columns"]), rng.choice([None, None, 2, 16])
        result, message, *_ = attempt(read, damaged(rng, data), layout=layout, radix=radix)
        if isinstance(result, TruthTable):
            assert len(result.values) == 2**result.n
            assert int(result.values.max()) < 2**result.m
        else:
            assert message.isprintable()
            assert len(message) < 600


@pytest.mark.parametrize("seed", SEEDS)
def test_a_table_in_decorations_that_no_code_names_reads_back(seed, read):
    rng = random.Random(seed)
    for _ in range(ROUNDS):
        values, _, m = random_table(rng)
        text = table_files.decorated(rng, values, m)
        assert attempt(read, text)[0] == TruthTable.from_values(values, m), text


@pytest.mark.parametrize("seed", SEEDS)
def test_a_lost_doubled_or_junk_line_is_never_silently_another_table(seed, read):
    rng = random.Random(seed)
    for _ in range(ROUNDS):
        values, _, m = random_table(rng, smallest=2)
        data, options = table_files.random_file(rng, values, m)
        if rng.random() < 0.5 or 0 in data:
            data, options = table_files.decorated(rng, values, m).encode(), {}
        lines = data.splitlines(keepends=True)
        at = rng.randrange(len(lines))
        junk = rng.choice([b"oops\n", b"?? !!\n", b"see page 12\n", b"@@@\n", b"...\n", b"1O,lI\n"])
        lines[at : at + 1] = rng.choice([[], [lines[at].rstrip() + b"\n", lines[at]], [junk]])
        result, reading, *_ = attempt(read, b"".join(lines), **options)
        if isinstance(result, TruthTable) and not reading.notes:
            assert result.values.tolist() == values, b"".join(lines)


@pytest.mark.parametrize("seed", SEEDS)
def test_reading_in_bulk_changes_neither_tables_nor_errors(seed, read, monkeypatch):
    rng, runs, taken = random.Random(seed), bulk.Repeater.runs, []

    def watched(*arguments):
        for run in runs(*arguments):
            taken.append(run)
            yield run

    for _ in range(ROUNDS // 4):
        values, _, m = random_table(rng, smallest=7, largest=9)
        data, options = table_files.random_file(rng, values, m)
        if rng.random() < 0.3:
            data, options = table_files.decorated(rng, values, m).encode(), {}
        data = damaged(rng, data) if rng.random() < 0.6 else data
        monkeypatch.setattr(stream, "CHUNK_BYTES", rng.choice([4099, 1 << 19]))
        monkeypatch.setattr(bulk.Repeater, "runs", watched)
        fast = attempt(read, data, **options)
        monkeypatch.setattr(bulk.Repeater, "runs", lambda *_: [])
        slow = attempt(read, data, **options)
        if isinstance(slow[0], TruthTable) or isinstance(fast[0], TruthTable):
            assert fast == slow, data
        else:
            # A cell that was read in bulk is quoted in lower case.
            assert (fast[0], fast[1].lower()) == (slow[0], slow[1].lower()), data
    assert len(taken) > ROUNDS // 6


@pytest.mark.parametrize("seed", SEEDS)
def test_a_slip_never_shrinks_n_or_changes_another_row_in_silence(seed, read):
    rng, tried = random.Random(seed), 0
    for _ in range(ROUNDS):
        n, m = rng.randint(2, 5), rng.choice([1, 2, 3, 5, 7])
        values = reference.random_values(rng, n, m)
        rows, write = damaged_tables.random_form(rng, values, m)
        clean, reading, *_ = attempt(read, write(rows))
        if not isinstance(clean, TruthTable) or reading.notes or clean.values.tolist() != values:
            continue
        tried += 1
        text, changed = damaged_tables.with_a_slip(rng, rows, write)
        table, reading, *_ = attempt(read, text)
        if isinstance(table, TruthTable) and not reading.notes:
            assert table.n == n, text
            assert all(table.values[x] == y for x, y in enumerate(values) if x not in changed), text
    assert tried > ROUNDS * 0.8


def plain_file(rng, values, n, m):
    pairs = [(reference.bits(x, n), reference.bits(y, m)) for x, y in enumerate(values)]
    if rng.random() < 0.5:
        top = rng.choice(["", "# made by me\n# expect: 0\n"]) + rng.choice(
            ["", "x,f(x)\n", "x,y\n"]
        )
        rows = rng.choice([pairs, enumerate(values)])
        text = top + "\n".join(f"{x},{y}" for x, y in rows) + rng.choice(["", "\n"])
        return text.replace("\n", rng.choice(["\n", "\r\n"]))
    table = rng.choice([values, dict(pairs)])
    around = rng.choice(
        [{}, {"description": "mine", "expect": "0"}, {"n": n, "m": m, "expect": None}]
    )
    return json.dumps(rng.choice([table, around | {"table": table}]), indent=rng.choice([None, 2]))


@pytest.mark.parametrize("seed", SEEDS)
def test_plain_files_are_read_as_the_judge_would_read_them(seed, read, monkeypatch):
    rng, files, taken = random.Random(seed), [], []
    for _ in range(ROUNDS):
        data = plain_file(rng, *random_table(rng)).encode()
        files += [data, damaged(rng, data)]
    guessed = formats._guessed
    monkeypatch.setattr(formats, "_guessed", lambda *both: taken.append(1) or guessed(*both))
    quick = [attempt(read, data) for data in files]
    assert len(taken) < 1.3 * ROUNDS
    for name in ("plain_csv", "plain_json"):
        monkeypatch.setattr(formats, name, lambda _: None)
    for data, result in zip(files, quick, strict=True):
        assert attempt(read, data) == result, data
