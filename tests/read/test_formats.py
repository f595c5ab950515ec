import gzip
import json

import numpy as np
import pandas as pd
import pytest

from simonga import TruthTable, read_table

from support.commands import invoke
from support.table_files import npy

MASK_10 = TruthTable.from_values([2, 1, 2, 1])
GRID = "\n".join(" ".join(f"{255 - 16 * i - j:02x}" for j in range(16)) for i in range(16))
PRESENT = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2]


@pytest.mark.parametrize(
    "content",
    [
        "f(x),x\n10,00\n01,01\n10,10\n01,11\n",
        "y1,y0,x1,x0\n1,0,0,0\n0,1,0,1\n1,0,1,0\n0,1,1,1\n",
        "x,f(x),Note\n00,10,first\n01,01,\n10,10,same\n11,01,7\n",
        "in,out,who\n00,10,me\n01,01,you\n10,10,them\n11,01,us\n",
        "Exported,2024-01-05\nRows,4\n\nInputs,Outputs\nx,f(x)\n00,10\n01,01\n10,10\n11,01",
        "```csv\n00,10 # first\n01,01\n10,10\n11,01\n```",
        '="00",="10"\n="01",="01"\n\'10,\'10\n`11`,`01`\n',
        "0;2,0\n1;1,0\n2;2,0\n3;1,0\n",
        "0.0e+00 2.000e+00\n1.0e+00 1.000e+00\n2.0e+00 2.000e+00\n3.0e+00 1.000e+00\n",
        "f(00) = 10\nf(01) = 01\nf(10) = 10\nf(11) = 01\n",
        "00: 10\n01: 01\n10: 10\n11: 01\n",
        "x f(x)\n0 0 -> 1 0\n0 1 -> 0 1\n1 0 -> 1 0\n1 1 -> 0 1\n",
        "0,0 | 1,0\n0,1 | 0,1\n1,0 | 1,0\n1,1 | 0,1\n",
        "00\t\t10\n01\t01\n10\t\t10\n11\t01\n",
        "┌──┬──┐\n│x │y │\n├──┼──┤\n│00│10│\n│01│01│\n│10│10│\n│11│01│\n└──┴──┘\n",
        "| a | b || p | q |\n|-|-||-|-|\n| - | 0 || 1 | 0 |\n| - | 1 || 0 | 1 |\n",
        "x,f(x)\n-0,10\n-1,01\n",
        "X0,10\nx1,01\n01,01\n",
        "a,b,p,q\nX,0,1,0\nX,1,0,1\n",
        '"x" "y"\n"1" "00" "10"\n"2" "01" "01"\n"3" "10" "10"\n"4" "11" "01"\n',
        '"","x"\n"1",2\n"2",1\n"3",2\n"4",1\n',
        "m,A,B,P,Q\n0,0,0,1,0\n1,0,1,0,1\n2,1,0,1,0\n3,1,1,0,1\n",
        "x,,f(x),\n0,0,1,0\n0,1,0,1\n1,0,1,0\n1,1,0,1\n",
        '"A[1..0]",,"|","D[1..0]",\n-,0,"|",1,0\n-,1,"|",0,1\n',
        "x,y1,y0\n0,1,0\n1,0,1\n2,1,0\n3,0,1\n",
        "A[1..0] | D[1..0]\n~~~~\n0 | 2\n1 | 1\n2 | 2\n3 | 1\n",
        "2, 1, 2, 1",
        "static const uint8_t S[4] = {\n 0x2, 0x1, /* half */\n 0x2U, 0x1,\n};",
        "[0x2, 0x1, 0x2, 0x1]",
        "oracle = {'00': '10', '01': '01',\n '10': '10', '11': '01'}",
        "{0: 2, 1: 1, 2: 2, 3: 1}",
        ",Unnamed: 0,x,f\n0,0,00,10\n1,1,01,01\n2,2,10,10\n3,3,11,01\n",
        "i,x,y\n0,00,10\n1,01,01\n2,10,10\n3,11,01\n",
        "0 0 1 1\n0 1 0 1\n1 0 1 0\n0 1 0 1\n",
        "X    | 0 0 1 1\n     | 0 1 0 1\n-----+--------\nf(X) | 1 0 1 0\n     | 0 1 0 1\n",
        "x,0,1,2,3\nS(x),2,1,2,1\n",
        "x 00 01 10 11\nf 10 01 10 01\n",
        "[[0, 1, 2, 3], [2, 1, 2, 1]]",
        '[["x", "y"], [0, 2], [1, 1], [2, 2], [3, 1]]',
        '{"inputs": [[0,0],[0,1],[1,0],[1,1]], "outputs": [[1,0],[0,1],[1,0],[0,1]]}',
        '{"tags": ["homework"], "outputs": [[1, 0], [0, 1], [1, 0], [0, 1]]}',
        '{"a": false, "b": false, "out": 2}\n{"a": false, "b": true, "out": 1}\n'
        '{"a": true, "b": false, "out": 2}\n{"a": true, "b": true, "out": 1}\n',
        '{"00": 2, "01": 1, "10": 2, "11": 1, "expect": "10"}',
        '{"(0, 0)": [1, 0], "(0, 1)": [0, 1], "(1, 0)": [1, 0], "(1, 1)": [0, 1]}',
        '// mine\n{"n": 2, "tags": ["a"], "table": [2.0, 1.0, 2.0, 1.0]}',
        ".i 2\n.o 2\n.ilb a b\n-0 1~\n-1 01\n.e\n",
        ".i 2\n.o 2\n.type fr\n20|\n40\n-1 01\n",
        ".i 2\n.o 2\n.type esop\n-- 10\n-1 11\n",
        ".i 2\n.o 2\n.type r\n-0 10\n-1 01\n",
        "a title\n.i 2\n.o 2\n.ilb a\n b\n-0 10 -1 01\n",
        "[2 1 2 1]",
        "(0,2) (1,1) (2,2) (3,1)",
        "S = SBox([2, 1, 2, 1])\nprint(S)",
        "[(0, 2), (1, 1), (2, 2), (3, 1)]",
        "array([[0, 2],\n       [1, 1],\n       [2, 2],\n       [3, 1]], dtype=uint8)",
        "{(0, 0): np.int64(2), (0, 1): np.int64(1), (1, 0): np.int64(2), (1, 1): np.int64(1)}",
        "T = [0 2; 1 1; 2 2; 3 1];",
        "f <- c(2L, 1L, 2L, 1L)",
        "[1] 2 1 2 1",
        "<|0 -> 2, 1 -> 1, 2 -> 2, 3 -> 1|>",
        "const S: [u8; 4] = [2u8, 1, 2, 1];",
        "class A {\n static final byte[] S = {(byte) 2, 1, 2, 1};\n}",
        "switch (x) "
        "{\ncase 0: return 2;\ncase 1: return 1;\ncase 2: return 2;\ncase 3: return 1;\n}",
        "2'd0: y = 2'b10;\n2'd1: y = 2'b01;\n2'd2: y = 2'h2;\n2'd3: y = 2'b1;\n",
        "y=10 x=00\ny=01 x=01\ny=10 x=10\ny=01 x=11\n",
        "a=0 b=0 f=2\na=0 b=1 f=1\na=1 b=0 f=2\na=1 b=1 f=1\n",
        "x[1]=0 x[0]=0 -> 10\nx[1]=0 x[0]=1 -> 01\nx[1]=1 x[0]=0 -> 10\nx[1]=1 x[0]=1 -> 01\n",
        "|00> -> |10>\n|01> -> |01>\n|10> -> |10>\n|11> -> |01>\n",
        "f(00) = 10, f(01) = 01,\nf(10) = 10, f(11) = 01",
        "00 - 10\n01 - 01\n10 - 10\n11 - 01\n",
        "# f(x) x\n2 0\n1 1\n2 2\n1 3\n",
        "f(x) = x mod 2, shifted\n0,2\n1,1\n2,2\n3,1\n\nSo 2 rows share each output.",
        r"\begin{matrix}0 & 2\\1 & 1\\2 & 2\\3 & 1\end{matrix}",
        'x,f(x),note\n0,2,"see\n3,0"\n1,1\n2,2,"a #1"\n3,1,\n',
        "v2.0 raw\n2 1*1 2 1\n",
        gzip.compress(b"[2, 1, 2, 1]", mtime=0),
        npy(np.array([2, 1, 2, 1], ">i2")),
        npy(np.array([2.0, 1.0, 2.0, 1.0])),
        npy(np.array(["10", "01", "10", "01"])),
        npy(np.asfortranarray([[3, 1], [0, 2], [1, 1], [2, 2]])),
    ],
)
def test_forms_of_one_table(content, read):
    assert read(content) == MASK_10


@pytest.mark.parametrize("orient", ["split", "records", "index", "columns", "values", "table"])
@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame({"x": ["00", "01", "10", "11"], "f(x)": ["10", "01", "10", "01"]}),
        pd.DataFrame({"x": [0, 1, 10, 11], "f(x)": [10, 1, 10, 1]}),
        pd.DataFrame({"a": [0, 1, 2, 3], "b": [2.0, 1.0, 2.0, 1.0]}).iloc[[2, 0, 3, 1]],
        pd.DataFrame([[0, 0, 1, 0], [0, 1, 0, 1], [1, 0, 1, 0], [1, 1, 0, 1]], columns=[*"pqrs"])
        > 0,
        pd.DataFrame([["00", "10"], ["01", "01"], ["10", "10"], ["11", "01"]]),
        pd.DataFrame({"out": [2, 1, 2, 1]}),
    ],
)
def test_what_pandas_writes(frame, orient, read):
    assert read(frame.to_json(orient=orient)) == MASK_10
    for text in (frame.to_csv(), frame.to_csv(index=False), frame.to_string(index=False)):
        assert read(text) == MASK_10


@pytest.mark.parametrize(
    ("content", "options", "values", "m"),
    [
        ("0,10\n1,11\n2,10\n3,100\n", {}, [10, 11, 10, 100], 7),
        ("0,10\n1,11\n2,10\n3,100\n", {"radix": 2}, [2, 3, 2, 4], 3),
        ("0,10\n1,01\n2,10\n3,11\n", {}, [2, 1, 2, 3], 2),
        ("00,12\n01,7\n10,3\n11,10\n", {}, [12, 7, 3, 10], 4),
        ("00,12\n01,7\n10,3\n11,10\n", {"radix": 16}, [18, 7, 3, 16], 5),
        ("0,0b10\n1,ff00\n", {}, [0x0B10, 0xFF00], 16),
        ("0,F\n1,0\n", {}, [15, 0], 4),
        ("0,F\n1,T\n", {}, [0, 1], 1),
        ("S = C 5 B 9", {}, [12, 5, 11, 9], 4),
        ("c\nb\n7\n7\n", {}, [12, 11, 7, 7], 4),
        ("[-0, 10, 11, 10]", {}, [0, 10, 11, 10], 4),
        ("[[1e0, 5], [-0, 6]]", {}, [6, 5], 3),
        ('{"table": [3, 0, 1, 2], "data": [5, 5, 7, 7]}', {}, [3, 0, 1, 2], 2),
        ("[10e1, 1, 100, 1]", {}, [100, 1, 100, 1], 7),
        ("- 00 -> 00\n- 01 -> 01\n- 10 -> 10\n- 11 -> 11\n", {}, [0, 1, 2, 3], 2),
        ("- 0 -> 0\n- 1 -> 1\n", {"inputs": "2"}, [0, 1], 1),
        (
            "a,b,c,d\n0,0,7,1\n0,1,7,0\n1,0,7,1\n1,1,7,1\n",
            {"inputs": "B,a", "outputs": "4"},
            [1, 1, 0, 1],
            1,
        ),
        ("1 0\n0 0\n1 1\n0 1\n", {"outputs": "1-2"}, [2, 0, 3, 1], 2),
        ("3 1 4\n1 5\n9 2 6\n", {"layout": "list"}, [3, 1, 4, 1, 5, 9, 2, 6], 4),
        ("[[3, 1], [4, 1]]", {"layout": "list"}, [3, 1, 4, 1], 3),
        ("1000\n0110\n", {"layout": "truth"}, [0, 2, 2, 1], 2),
        ("0x8\n0x6\n", {"layout": "truth"}, [0, 2, 2, 1], 2),
        ("v2.0 raw\n2*10 3\n", {}, [16, 16, 3, 0], 5),
        (GRID, {}, list(range(255, -1, -1)), 8),
        ("ab\ncd\n12\n34\n", {}, [0xAB, 0xCD, 0x12, 0x34], 8),
        ("x,f\n" + "".join(f"{x:x},{y:X}\n" for x, y in enumerate(PRESENT)), {}, PRESENT, 4),
        ("a,b,f\n0,0,5\n0,1,12\n1,0,0\n1,1,7\n", {}, [5, 12, 0, 7], 4),
        ("-,-,0,1", {}, [1, 1, 1, 1], 2),
        ("[0, 1, 10, 11]", {}, [0, 1, 10, 11], 4),
        ("[0, 1, 10, 11]", {"radix": 2}, [0, 1, 2, 3], 2),
        ("[0, 1]", {"output_bits": 9}, [0, 1], 9),
        ('{"m": 3, "table": [0, 1]}', {}, [0, 1], 3),
        (f"0,{2**255:x}\n1,{'f' * 64}\n", {}, [2**255, 2**256 - 1], 256),
        (json.dumps([2**255, 1]), {}, [2**255, 1], 256),
        ('["0110", "0011"]', {"layout": "columns"}, [0, 2, 3, 1], 2),
        ('["0110", "0011"]', {"layout": "rows"}, [6, 3], 4),
        ("0011\n0101\n1010\n0101\n", {"layout": "columns"}, [2, 1, 2, 1], 2),
        ('["0011", "0101", "1010"]', {}, [1, 2, 5, 6], 3),
        ('["0110"]', {}, [0, 1, 1, 0], 1),
        ("1,0\n1,1\n0,1\n", {"layout": "columns"}, [3, 2], 2),
        ("A B | P[7..0] Q\n0 - | 10 1\n1 - | C3 0\n", {}, [33, 33, 390, 390], 9),
    ],
)
def test_values_and_options(content, options, values, m, read):
    assert read(content, **options) == TruthTable.from_values(values, m)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("0,10\n1,11\n2,10\n3,11\n", "--radix 2"),
        ('{"00": 510, "01": 9, "10": 12, "11": 493}', "simonga decode"),
        ("- 0 | 10\n- 1 | 01\n", "--inputs 2-2"),
        ("- 00: 1\n- 01: 0\n- 10: 0\n- 11: 0\n", "--inputs 1-2"),
        ("0,1\n1,0\n\n5 7 9\n", "line 4"),
        ("f\n5\n3\n5\n", "--radix 16"),
        ("[0 5\n1 6\n2 5\n3 6]", "list of pairs"),
        ("v2.0 raw\n1 2 3\n", "added 1 zero"),
        ("c56b90ad", "each hex digit"),
        (GRID, "row by row"),
        ("2 when 0\n0 when 1\n3 when 2\n1 when 3\n", "outputs count upwards"),
        ("".join(f"|{x:03b}> -> |{x:03b}>|{x % 2}>\n" for x in range(8)), "copy of x"),
        ("0,1\n1,0\n1,0\n", "1 repeated row"),
        ("x,f(x),weight\n0,1,5\n1,0,7\n", "'weight'"),
        ("0 0 1 1\n0 1 0 1\n1 0 1 0\n1 1 1 0\n", "--layout columns"),
    ],
)
def test_a_doubtful_choice_is_never_silent(content, note, read):
    assert note in " ".join(read(content).reading.notes)


@pytest.mark.parametrize(
    ("comment", "expect"),
    [
        ("# expect: 1", "1"),
        ("#EXPECT:0", "one-to-one"),
        ('"# expect: promise-violated",,', "promise-violated"),
        ("# we expect nothing", None),
    ],
)
def test_expectations(comment, expect, read):
    assert read(f"{comment}\n0,1\n1,1\n").expect == expect
    assert read(f"0,1\n1,1\n{comment}\n").expect == expect


def test_only_a_truth_files_extension_counts(tmp_path):
    (tmp_path / "a.truth").write_text("1000\n0110\n")
    assert read_table(tmp_path / "a.truth").values.tolist() == [0, 2, 2, 1]


@pytest.mark.parametrize("values", [[2, 1, 2, 1], [1, 1], [6, 1, 4, 3, 3, 4, 1, 6]])
def test_our_own_latex_reads_back(values, read):
    table = read(invoke("run", "-", "--latex", stdin=json.dumps(values)).stdout)
    assert (table.values.tolist(), table.reading.notes) == (values, ())


def test_many_columns_whose_names_look_like_hex(read):
    columns = {"a0": [0, 1]} | {f"b{bit}": [0, 1] for bit in range(70)}
    assert read(json.dumps(columns)).values.tolist() == [0, 2**70 - 1]


def test_long_lines_and_a_long_preamble(read):
    values = [x * 7 % 1000 for x in range(2**15)]
    expected = TruthTable.from_values(values)
    assert read("# a licence\n" * 20_000 + " ".join(map(str, values))) == expected
    bits = [",".join(str(y >> bit & 1) for y in values[: 2**14]) for bit in range(19, -1, -1)]
    assert read("\n".join(bits), outputs="1-20") == TruthTable.from_values(values[: 2**14], 20)


@pytest.mark.parametrize("mark", ["<.", ">.", "=."])
def test_a_mark_in_every_cell_of_a_wide_table_begins_no_remark(mark, read):
    rows = (f"{x:04b}{y:04b}" for x, y in enumerate(PRESENT))
    table = read("".join("".join(f"|{mark} {bit} " for bit in row) + "|\n" for row in rows))
    assert (table.values.tolist(), table.reading.notes) == (PRESENT, ())
