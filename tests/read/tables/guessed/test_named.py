"""What columns and keys are called proposes which hold f(x), and the judge decides."""

import json

import pytest

from simonga import SimongaError

MAPPING = {"00": "10", "01": "01", "10": "10", "11": "01"}
ROWS = "00,10\n01,01\n10,10\n11,01\n"


def seen(table):
    return table.values.tolist(), len(table.reading.notes)


@pytest.mark.parametrize(
    "header",
    ["x,P(x),f(x)", "Input x | x ⊕ s | f(x)", "plain,shifted,y = f(x)", "x;E(x);Output f(x)"],
)
def test_f_is_the_output_whatever_stands_beside_it(header, read):
    mark = next(mark for mark in (",", " | ", ";") if mark in header)
    rows = "00,10,10\n01,11,01\n10,00,10\n11,01,01\n".replace(",", mark)
    table = read(f"{header}\n{rows}")
    assert table.values.tolist() == [2, 1, 2, 1]
    assert f"ignored the column '{header.split(mark)[1]}'" in table.reading.notes[0]


@pytest.mark.parametrize(
    ("text", "warns"),
    [
        ("x,f1(x),f2(x)\n00,01,0\n01,00,1\n10,01,0\n11,00,1", False),
        ("x,f(x),g(x)\n00,1,0\n01,0,1\n10,1,0\n11,0,1", False),
        ("x,P(x),f(x)\n00,1,0\n01,0,1\n10,1,0\n11,0,1", True),
    ],
)
def test_the_parts_of_one_output_stay_joined(text, warns, read):
    table = read(text)
    assert (table.values.tolist(), bool(table.reading.notes)) == ([2, 1, 2, 1], warns)


@pytest.mark.parametrize(
    "text",
    [
        "y0,y1,y2\n1,0,0\n0,1,0\n1,@,1\n0,0,1\n",
        '{"outputs": [[1,0,0],[0,1,0],[1,@,1],[0,0,1]]}',
        "outputs = [(1,0,0), (0,1,0), (1,@,1), (0,0,1)]",
        '{"y0": [1,0,1,0], "y1": [0,1,@,0], "y2": [0,0,1,1]}',
    ],
)
def test_bits_that_are_all_named_as_outputs_are_silent_only_if_no_x_fits(text, read):
    assert seen(read(text.replace("@", "0"))) == ([4, 2, 5, 1], 0)
    # Now the first two bits take all four values.
    doubtful = text.replace("@", "1")
    assert seen(read(doubtful)) == ([4, 2, 7, 1], 1)
    assert "--inputs 1-2 if they are x, or --outputs 1-3" in read(doubtful).reading.notes[0]
    assert seen(read(doubtful, outputs="1-3")) == ([4, 2, 7, 1], 0)
    assert seen(read(doubtful, inputs="1-2")) == ([1, 0, 0, 1], 0)


@pytest.mark.parametrize("header", ["Value1,Value2", "F1,F2", "Value (in),Value (out)"])
def test_two_columns_of_strings_with_one_name_are_x_and_f(header, read):
    assert seen(read(f"{header}\n{ROWS}")) == ([2, 1, 2, 1], 1)
    assert seen(read(f"{header}\n{ROWS}", inputs="1")) == ([2, 1, 2, 1], 0)
    assert seen(read(f"{header}\n0,2\n1,1\n2,2\n3,1\n")) == ([2, 1, 2, 1], 0)
    assert seen(read(f"{header}\n00,10\n01,01\n00,10\n01,01\n")) == ([2, 5, 2, 5], 0)
    assert "do not cover" in read(f"{header}\n{ROWS.replace('11,', '10,')}").reading.notes[0]


def test_an_option_is_never_overruled_by_a_name(read):
    rows = "out = [1 1 0 1; 1 0 1 0; 0 1 0 1; 0 0 1 0];"
    assert seen(read(rows)) == ([13, 10, 5, 2], 1)
    assert seen(read(rows, inputs="1-2")) == ([2, 1, 2, 1], 0)
    sideways = "out = [0 0 1 1; 0 1 0 1; 1 0 1 0; 0 1 0 1];"
    assert "--layout columns --inputs 1-2" in read(sideways).reading.notes[0]
    assert read(sideways, layout="columns").values.tolist() == [2, 1, 2, 1]
    assert seen(read(sideways, layout="columns", inputs="1-2")) == ([2, 1, 2, 1], 0)
    assert seen(read("y = [[1,0,1,0], [0,1,0,1]]", layout="columns")) == ([2, 1, 2, 1], 0)


def test_mathematicas_prompt_is_no_name(read):
    rows = "{{1, 1, 0, 1}, {1, 0, 1, 0}, {0, 1, 0, 1}, {0, 0, 1, 0}}"
    assert seen(read(f"In[1]:= tt\n\nOut[1]= {rows}")) == ([2, 1, 2, 1], 0)
    assert seen(read("Out[1]= {{1, 0}, {0, 1}, {1, 0}, {0, 1}}")) == ([2, 1, 2, 1], 1)


@pytest.mark.parametrize("header", ["Input X,Input Y,f(x)", "x,y,Output f(x)", "x,y,f(x)"])
@pytest.mark.parametrize("values", [[2, 1, 2, 1], [2, 2, 1, 1]])
def test_x_may_name_only_the_first_bit_of_the_input(header, values, read):
    rows = "".join(f"{x >> 1},{x & 1},{y:02b}\n" for x, y in enumerate(values))
    # Where f ignores y, it could be the oracle's second register.
    is_doubtful = values[0] == values[1] and "Input" not in header
    assert seen(read(f"{header}\n{rows}")) == (values, is_doubtful)


def test_y_beside_a_whole_x_is_the_second_register(read):
    rows = "".join(f"{x:02b},{y},{2 - x % 2:02b}\n" for x in range(4) for y in range(2))
    assert read(f"x,y,f(x)\n{rows}").values.tolist() == [2, 1, 2, 1]


def test_a_column_that_numbers_trials_is_no_input_bit(read):
    table = read("x,trial,f(x)\n0,0,11\n0,1,11\n1,0,01\n1,1,01\n")
    assert table.values.tolist() == [3, 1]
    assert "another reading fits" in table.reading.notes[-1]


def test_x_may_stand_twice_in_two_radixes(read):
    text = "Input x (dec),Input x (bin),Output f(x)\n0,00,10\n1,01,01\n2,10,10\n3,11,01\n"
    assert seen(read(text)) == ([2, 1, 2, 1], 0)
    with pytest.raises(SimongaError):
        read(text.replace("0,00,", "0,01,").replace("1,01,01", "1,00,01"))


@pytest.mark.parametrize(("n", "end"), [(2, ""), (2, "\n"), (10, ""), (10, "\n"), (13, "\n")])
def test_pairs_may_stand_under_the_name_x(n, end, read):
    values = [x // 2 + 2 for x in range(2**n)]
    assert seen(read(f"x = {list(enumerate(values))}{end}")) == (values, 0)
    assert read(f"input = {dict(enumerate(values))}{end}").values.tolist() == values


def test_a_short_list_of_numbers_never_wins_in_silence_over_strings(read):
    kets = ["|00>", "|01>", "|10>", "|11>"]
    with pytest.raises(SimongaError, match="is not a binary"):
        read(json.dumps({"x": kets, "y": kets, "shape": [4, 2]}))
    assert "under 'kets'" in read(json.dumps({"kets": kets, "shape": [4, 2]})).reading.notes[0]


def test_rows_of_bits_without_names_are_told_of_the_option(read):
    text = "1,0,0\n0,1,0\n1,0,1\n0,1,1\n"
    with pytest.raises(SimongaError, match="pass --outputs 1-3"):
        read(text)
    assert read(text, outputs="1-3").values.tolist() == [4, 2, 5, 3]


@pytest.mark.parametrize("table", [{"f": MAPPING}, {"oracle": MAPPING}, {"oracle": [2, 1, 2, 1]}])
@pytest.mark.parametrize(
    "metadata",
    [
        {"tags": ["hw"]},
        {"tags": [], "more": {}},
        {"tags": ["one", "two", "three", "four"]},
        {"inputs": ["a", "b"]},
        {"meta": {"n": 2, "version": [1, 0]}},
        {"authors": [{"name": "A", "id": 7}]},
    ],
)
def test_metadata_beside_the_table_is_ordinary_json(metadata, table, read):
    for document in (metadata | table, table | metadata):
        found = read(json.dumps(document))
        assert (found.values.tolist(), found.reading.notes) == ([2, 1, 2, 1], ())


@pytest.mark.parametrize("other", [[1, 0], [5, 6, 7, 8, 9, 1, 2, 3, 4, 5]])
def test_numbers_that_could_be_a_column_or_a_table_are_not_dropped_in_silence(other, read):
    assert "under 'sum'" in read(json.dumps({"sum": other, "carry": [2, 1, 2, 1]})).reading.notes[0]


@pytest.mark.parametrize("short", [{"plain": [3, 2, 1]}, {"x": [0]}])
def test_a_short_column_is_no_metadata(short, read):
    with pytest.raises(SimongaError, match="fewer entries"):
        read(json.dumps(short | {"y": [2, 1, 2, 1]}))


def test_an_open_output_is_quoted_as_it_was_typed(read):
    with pytest.raises(SimongaError, match=r"the output '\?' is left open"):
        read("x,f(x)\n00,10\n01,01\n10,10\n11,?\n")


def test_rows_under_outputs_that_could_begin_with_x(read):
    assert read('{"y": [[0,0,1],[0,1,0],[1,0,1],[1,1,0]]}').values.tolist() == [1, 0, 1, 0]
    (note,) = read('{"outputs": [[0,0,1],[0,1,0],[1,0,1],[1,1,0]]}').reading.notes
    assert "--inputs 1-2 if they are x, or --outputs 1-3" in note
    records = [{"x": x, "y": y} for x, y in MAPPING.items()]
    assert read(json.dumps({"outputs": records})).values.tolist() == [2, 1, 2, 1]


def test_a_step_on_the_way_is_never_joined_to_the_output_in_silence(read):
    rows = "00,10,10\n01,11,01\n10,00,10\n11,01,01\n"
    assert "took the column 'x XOR s'" in read(f"x,x XOR s,g\n{rows}").reading.notes[0]
    table = read(f"x,x XOR s,$f(x)$\n{rows}", inputs="1")
    assert (table.values.tolist(), len(table.reading.notes)) == ([2, 1, 2, 1], 1)
    assert read(f"x,x XOR s,$f(x)$\n{rows}", outputs="f(x)").reading.notes == ()


def test_a_list_is_no_column_of_a_mapping(read):
    table = read(json.dumps({"f": MAPPING, "version": [1, 0, 0, 1]}))
    assert (table.values.tolist(), len(table.reading.notes)) == ([2, 1, 2, 1], 1)


def test_inputs_named_by_letters_may_follow_the_output(read):
    text = "f(x),Input X,Input Y\n10,0,0\n01,0,1\n10,1,0\n01,1,1\n"
    assert seen(read(text)) == ([2, 1, 2, 1], 0)


def test_a_slip_among_output_bits_is_not_blamed_on_an_input(read):
    with pytest.raises(SimongaError, match="line 4: the output is empty"):
        read("y0,y1,y2\n1,0,0\n0,1,0\n1,,1\n0,0,1\n")


@pytest.mark.parametrize("header", ["Input x,Input y,Output f(x)", "x,Input y,f(x)"])
def test_an_input_y_that_is_always_0_is_no_part_of_x(header, read):
    table = read(f"{header}\n" + "".join(f"{x:02b},00,{2 - x % 2:02b}\n" for x in range(4)))
    assert seen(table) == ([2, 1, 2, 1], 1)
    assert "ignored the column 'Input y'" in table.reading.notes[0]


def test_an_input_y_that_turns_1_late_is_a_part_of_x(read):
    rows = [f"{x:09b},{y},{x % 2}\n" for y in (0, 1) for x in range(512)]
    assert read("Input x,Input y,Output f(x)\n" + "".join(rows)).n == 10


@pytest.mark.parametrize(
    ("outputs", "odd"),
    [
        ("f(x),f(x) xor x", "f(x) xor x"),
        ("f(x) ^ x,f(x)", "f(x) ^ x"),
        ("f(x),f(x) (dec)", "f(x) (dec)"),
        ("f(x) (bin),f(x) (dec)", "f(x) (dec)"),
        ("Output F(x),f(x) xor x", "f(x) xor x"),
        ("f(x) (decimal),f(x) (binary)", "f(x) (decimal)"),
        ("f(x),f(x) bin", "f(x) bin"),
        ("f(x),f(x)mod2", "f(x)mod2"),
        ("f1(x),f2(x)", None),
        ("y,y\u2082", None),
        ("out,output", None),
        ("y1 (carry),y0 (sum)", None),
        ("sum(x),carry(x)", None),
        ("f(x) high bit,f(x) low bit", None),
        ("f1(x) (bin),f2(x) (bin)", None),
    ],
)
def test_a_working_column_joins_the_output_only_with_a_warning(outputs, odd, read):
    table = read(f"x,{outputs}\n00,0,0\n01,1,1\n10,0,0\n11,1,1\n")
    note = f"took the column '{odd}' for an output; pass --outputs to say which columns hold f(x)"
    assert table.values.tolist() == [0, 3, 0, 3]
    assert table.reading.notes == ((f"{note} (in Python: outputs=...)",) if odd else ())


def test_a_hex_word_that_completes_a_list_is_no_name(read):
    assert read("ace\n0\n1\n1\n").values.tolist() == [0xACE, 0, 1, 1]
