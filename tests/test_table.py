"""Tables that a program hands over."""

import copy
import io
import pickle
import random
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from simonga import SimongaError, TruthTable, decode, limits, read_table, solve

MASK_10 = TruthTable.from_values([2, 1, 2, 1])


def test_open_files():
    assert read_table(io.StringIO("2 1 2 1")) == read_table(io.BytesIO(b"2 1 2 1")) == MASK_10


@pytest.mark.parametrize(
    "values",
    [{3: 1, 0: 2, 1: 1, 2: 2}, {"00": "10", "01": "01", "10": "10", "11": "01"}, ["10", "01"] * 2],
)
def test_values_from_mappings_and_bit_strings(values):
    assert TruthTable.from_values(values) == MASK_10


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: TruthTable.from_values({0, 1}), "in order of x; found set"),
        (lambda: TruthTable.from_values({"00": 1, "01": 1}), r"f\(10\) is missing"),
        (lambda: TruthTable.from_values({0: 1, "0": 1}), "same input"),
        (lambda: TruthTable.from_values(["12", "1"]), "string of bits"),
        (lambda: TruthTable.from_values(4), "found int"),
        (lambda: TruthTable(2, 1, [0, 1]), "takes 4 outputs"),
        (lambda: TruthTable(1, 1, [0, 2]), "too small"),
        (lambda: TruthTable([0, 1], 1, 1), "numbers of bits"),
        (lambda: solve("table.csv"), "takes a TruthTable or the values of f, not str"),
        (lambda: read_table([2, 1]), "path or an open file"),
        (lambda: read_table(io.StringIO("0,1\n1,1"), inputs="z"), "no column 'z'"),
        (lambda: read_table(io.StringIO("0,1\n1,1"), inputs="1", outputs="1-2"), "twice"),
    ],
)
def test_wrong_arguments(call, cause):
    with pytest.raises(SimongaError, match=cause):
        call()


@pytest.mark.parametrize("m", [65, 70, 256])
def test_wide_outputs_are_told_apart_by_all_their_bits(m):
    rng = random.Random(m)
    for _ in range(100):
        pool = [rng.getrandbits(m) for _ in range(4)]
        # Some differ only in their lowest bits.
        pool += [value ^ 1 for value in pool[: rng.randrange(3)]]
        values = rng.choices(pool, k=16)
        assert TruthTable.from_values(values, m).outputs.tolist() == sorted(set(values))


@pytest.mark.parametrize("whole", [np.uint8, np.int8, np.int32, np.int64])
def test_numpy_integers_serve_as_widths(whole):
    # These differ only above their lowest byte.
    values = [256, 1, 512, 1025]
    for m in map(whole, (12, 40, 64, 100)):
        assert TruthTable.from_values(values, m).values.tolist() == values
        for text in ("256 1 512 1025", "n = 2\nf(x) = [256, 1, 512, 1025][x]"):
            assert read_table(io.StringIO(text), output_bits=m).values.tolist() == values
    assert TruthTable.from_function(int, whole(9)).values.tolist() == list(range(512))
    assert read_table(io.StringIO("f(x) = x"), n=whole(9)).values.tolist() == list(range(512))
    counts = {y: 9 for y in range(512) if y.bit_count() % 2 == 0}
    assert decode(counts, whole(9)).s == "1" * 9


@pytest.mark.parametrize(
    "series",
    [
        pd.Series([3, 0, 1, 0]),
        pd.Series([3, 0, 1, 0], pd.Index([0, 1, 10, 11], name="x")),
        pd.Series([3, 0, 1, 0]).rename_axis("x").sort_values(),
        pd.Series(["00", "11", "01", "00"], index=["01", "00", "10", "11"]),
        pd.Series([0, 1, 0, 3], pd.MultiIndex.from_product([[1, 0], [1, 0]])),
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_series_is_the_mapping_from_its_index(series):
    assert TruthTable.from_values(series).values.tolist() == [3, 0, 1, 0]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (pd.Series([0, 1], index=pd.Index([1, 3], name="x")), r"f\(00\) is missing"),
        (pd.Series([0, 1], index=["1", "1"]), "the same input"),
        (np.ma.array([2, 1, 2, 1], mask=[0, 0, 1, 0]), r"f\(2\) is masked"),
    ],
)
def test_an_index_or_a_mask_that_leaves_an_input_out(values, cause):
    with pytest.raises(SimongaError, match=cause):
        TruthTable.from_values(values)


def test_booleans_and_a_masked_array_that_hides_nothing():
    for values in (np.array([True, False]), np.ma.array([1, 0])):
        assert TruthTable.from_values(values) == TruthTable.from_values([1, 0])


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda t: pickle.loads(pickle.dumps(t))])
def test_a_copy_is_read_only_too(copied):
    table = TruthTable.from_values([2, 1, 2, 1])
    assert table.outputs.tolist() == [1, 2]
    twin = copied(table)
    assert (twin == table, twin.values.flags.writeable, "outputs" in vars(twin)) == (
        True,
        False,
        False,
    )


@pytest.mark.parametrize("option", [{"output_bits": 8.0}, {"radix": 10.0}])
def test_a_float_is_no_width(option, read):
    with pytest.raises(SimongaError, match=next(iter(option))):
        read("2 1 2 1", **option)


def test_a_stream_that_does_not_wait_is_read_to_its_end():
    pieces = iter([b"[2, 1", None, b", 2", None, None, b", 1]", b""])
    stream = SimpleNamespace(read=lambda _: next(pieces))
    assert read_table(stream).values.tolist() == [2, 1, 2, 1]


def test_a_negative_array_is_refused():
    with pytest.raises(SimongaError, match=r"f\(1\) is '-1'"):
        TruthTable.from_values(np.array([1, -1], np.int8), 8)


def test_a_table_shares_nothing_that_could_change_it():
    values = np.array([2, 1, 2, 1], np.uint8)
    table = TruthTable.from_values(values)
    values[0] = 3
    assert table.values.tolist() == [2, 1, 2, 1]
    with pytest.raises(ValueError, match="read-only"):
        table.values[0] = 3


def test_m_is_the_length_of_bit_strings_and_part_of_the_table():
    assert TruthTable.from_values(["0001", "0000"]).m == 4
    assert TruthTable.from_values([1, 0], 4) != TruthTable.from_values([1, 0], 3)


def test_outputs_past_four_gibibytes_are_refused():
    # 2^26 outputs of 512 bits are just 2^32 bytes.
    limits.check_size(26, 512)
    with pytest.raises(SimongaError, match="4 GiB"):
        limits.check_size(26, 513)


@pytest.mark.parametrize(
    ("index", "values"),
    [([3, 1, 0, 2], [1, 0, 0, 3]), ([0, 2, 5, 6], [3, 0, 1, 0]), ([*"abcd"], [3, 0, 1, 0])],
)
def test_an_index_that_may_be_old_row_labels_warns_at_the_callers_line(index, values):
    with pytest.warns(UserWarning, match=r"\.tolist\(\).*\.to_dict\(\)") as warned:
        assert TruthTable.from_values(pd.Series([3, 0, 1, 0], index)).values.tolist() == values
    assert warned[0].filename == __file__
