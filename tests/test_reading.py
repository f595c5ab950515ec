import gzip
import io
import json

import numpy as np
import pandas as pd
import pytest
from commands import invoke

from simonga import SimongaError, TruthTable, limits, read_table, solve

MASK_10 = TruthTable.from_values([2, 1, 2, 1])
GRID = "\n".join(" ".join(f"{255 - 16 * i - j:02x}" for j in range(16)) for i in range(16))
PRESENT = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2]


def npy(array):
    buffer = io.BytesIO()
    np.save(buffer, array)
    return buffer.getvalue()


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
        gzip.compress(b"[2, 1, 2, 1]"),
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
    ("content", "code", "line", "cause"),
    [
        ("", "missing-rows", None, "no rows"),
        ("x,f(x)\n", "missing-rows", None, "no rows"),
        ("000,1\n001,0\n", "missing-rows", None, "6 of the 8 .* 010, 011, 100, 101, ..."),
        ("0,1\n1,0\n2,1\n", "missing-rows", None, "is missing: 3"),
        ("0,0,0,1\n0,0,1,1\n0,1,0,0\n0,1,1,1\n1,0,0,1\n", "missing-rows", None, "101, 110, 111"),
        ("x1,x2,x3,y\n0,0,1,1\n0,1,0,1\n1,0,0,1\n1,1,1,1\n", "missing-rows", None, "4 of the 8"),
        ("0-,1\n10,0\n", "missing-rows", None, "missing: 11"),
        ("[1, 2, 3]", "missing-rows", None, "3 outputs"),
        ('["00", "01", "10"]', "missing-rows", None, "3 outputs"),
        ("1,5\n2,6\n3,5\n4,6\n", "missing-rows", 4, "numbered from 1"),
        ("Title\n1,5\n2,6\n", "missing-rows", 3, "numbered from 1"),
        ('{"table": {"1": 0, "2": 1}}', "missing-rows", 1, "numbered from 1"),
        ("0,5\n1,6\n22,5\n3,6\n", "missing-rows", 3, "22 is too large"),
        ("0,1\n1,0\n1,1\n", "conflict", 3, "1 has two outputs: 1 here, and 0 at line 2"),
        ("0,1\n1,2\n2,3\n3,0\n0,2\n", "conflict", 5, "at line 1"),
        ("--,1\n10,0\n", "conflict", 2, "10 has two outputs"),
        ('{\n"0": "1",\n"1": "0",\n"0": "0"\n}', "conflict", 4, "at entry 1"),
        ('[{"x": 0, "y": 1},\n{"x": 1, "y": 1, "y": 0}]', "conflict", 2, "'y' stands twice"),
        ('{"n": 3, "table": [0, 1]}', "conflict", None, "n = 1"),
        ("0O,10\n01,01\n10,10\n11,01\n", "bad-value", 1, "'0O'"),
        ("O0,1O\n01,01\n10,10\n11,01\n", "bad-value", 1, "'O0'"),
        ("oops,10\n01,01\n10,10\n11,01\n", "bad-value", 1, "'oops'"),
        ("00;10\n01,01\n10,10\n11,01\n", "syntax", 1, "pattern of the rows"),
        ("00,1\n01,0\n010,1\n11,0\n", "bad-value", 3, "'010' has too many digits"),
        ('{\n "0": "1"\n "1": "0",\n "n": 1}', "syntax", 3, "column 2: a comma is missing"),
        ('{"0": "1,\n "1": "0"}', "syntax", 1, "column 7: this quote is not closed"),
        ("[[-1, 5], [10, 6]]", "bad-value", 1, "negative"),
        ("x,f(x)\n0,2\n1,1\n2,TODO\n3,TODO\n", "bad-value", 4, "'TODO'"),
        ("0 2\n1 1\n2 not known\n3 not known\n", "bad-value", 3, "'not'"),
        ("0 -> TODO\n1 -> TODO\n", "bad-value", 1, "'TODO'"),
        ("2\n#N/A\n1\n2\n1\n", "bad-value", 2, "spreadsheet error"),
        ("2\n1\n2\n1\n" + "#DIV/0!\n" * 4, "bad-value", 5, "spreadsheet error"),
        ("1O\n00\n01\n10\n11\n", "bad-value", 1, "'1O'"),
        ("00,10\n01,01\n10,12\n11,01\n", "bad-value", 3, "'12' is not binary"),
        ("00,100\n01,01\n10,110\n11,001\n", "bad-value", 2, "2 bits where others have 3"),
        ("0,0,1\n0,1,2\n1,0,0\n1,1,1\n", "bad-value", 2, "'2' is not a bit"),
        ("0,1\n1,0,1\n2,1\n3,0\n", "syntax", 2, "3 cells"),
        ("x,f(x)\n0,1\n1,\n", "bad-value", 3, "empty"),
        ("x,f(x)\n0,\n1,\n", "bad-value", 2, "empty"),
        ("0,\n1,\n", "bad-value", 1, "outputs are empty"),
        ("x\n1\n0\n", "bad-value", 2, "outputs are empty"),
        ("[0,\nnull]", "bad-value", 2, "entry 2: the output is empty"),
        ("0,10\n1,1x\n", "bad-value", 2, "don't care"),
        ("0\n1\n-\n-\n", "bad-value", 3, "don't care"),
        ("0,1\n1,-1\n", "bad-value", 2, "negative"),
        ("1\n0\n#N/A\n#N/A\n", "bad-value", 3, "spreadsheet error"),
        ("# expect: 1\n# expect: 0\n0,1\n1,1\n", "conflict", 2, "expects 1 and one-to-one"),
        ('{"x": [0, 1], "y": [1]}', "missing-rows", None, "'y' has fewer entries"),
        ("A | P[1..0] Q\n0 | 7 1\n1 | 2 0\n", "bad-value", 2, "does not fit the 2 bits"),
        ("[3, -7]", "bad-value", 1, "negative"),
        ("0,1\n1,2.5\n", "bad-value", 2, "not a whole number"),
        ("0,1\n1,1.01011E+11\n", "bad-value", 2, "spreadsheet"),
        ("[1, 1e+30]", "bad-value", 1, "lost digits"),
        ("0,1.000\n1,5\n", "ambiguous", 1, "thousands"),
        ("0,1e5\n1,5\n", "ambiguous", 1, "power of ten"),
        ("0,0x10\n1,10\n", "ambiguous", 2, "no prefix"),
        ("1,0,3,2\n3,2,1,0\n0,2,1,3\n2,1,3,0\n", "ambiguous", None, "grid of 4 by 4"),
        ("[[3, 1, 0, 2], [7, 5, 4, 6]]", "ambiguous", None, "grid of 2 by 4"),
        ('["0110", "0011"]', "ambiguous", None, "--layout rows .* --layout columns"),
        ("[1, 2,\n3 4, 5]", "syntax", 2, "column 3: a comma is missing before '4'"),
        ("[1, 2,, 3]", "syntax", 1, "where a value should stand"),
        ("[1, 2,\n..., 3, 4]", "missing-rows", 2, "leaves values out"),
        (
            "   x  y\n0  0  5\n1  1  6\n.. .. ..\n6  6  1\n7  7  2\n",
            "missing-rows",
            4,
            "leaves values out",
        ),
        ("a b ... y\n0 0 ... 1\n0 1 ... 0\n", "missing-rows", None, "leaves values out"),
        ("<table>\n<tr><td>0</td><td>1</td></tr>", "unreadable", 2, "HTML table"),
        ("x,y\n0,1\n1,0\n\nx,y\n0,1\n1,1\n", "ambiguous", 5, "second table"),
        ("0,1\n1,0\n\n0,0\n1,1\n", "conflict", 4, "two tables"),
        ("box = [1, 0, 3, 2]\ninverse = [1, 0, 3, 2]\n", "ambiguous", 2, "second table"),
        ("00 -> 1\n01 -> 1\nsee above\n10 -> 0\n11 -> 0\n", "syntax", 3, "pattern of the rows"),
        (".i 1\n.o 1\n#.phase 0\n0 1\n", "syntax", 3, "not supported"),
        (".model f\n.names a y\n0 1\n", "syntax", 2, "BLIF"),
        ("v2.0 raw\n1 2\n3 g\n", "bad-value", 3, "hex word"),
        ("v2.0 raw\n99999999999*1\n", "limit", None, "n = 26"),
        (gzip.compress(b"0,1\n1,1\n")[:-6], "unreadable", None, "cut short"),
        ("[[0, 1],", "syntax", 1, "ends before"),
        ("# expect: 011\n0,1\n1,1\n", "bad-value", 1, "mask of 1 bit"),
        (b"PK\x03\x04\x14\x00", "unreadable", None, "workbook.*save as CSV"),
        (bytes(range(256)), "unreadable", None, "binary.*save as CSV"),
        (npy(np.array([{}, {}])), "unreadable", None, "pickled"),
        (npy(np.arange(4))[:-1], "syntax", None, "length"),
        (npy(np.array([2**25, 0], np.float32)), "bad-value", None, "exact"),
        (".i 1\n.o 1\n0 1\n1 -\n", "bad-value", 4, "don't care"),
        (".i 1\n.o 1\n.type fr\n0 1\n", "missing-rows", None, "missing: 1"),
        (".i 1\n.o 1\n.type fr\n- 1\n1 0\n", "conflict", 5, "both 0 and 1"),
        (".i 1\n.o 1\n.p 2\n0 1\n", "missing-rows", None, "promises 2"),
        (".i 2\n.o 1\n0 1\n11 1\n", "syntax", 3, "is not 2 of"),
        (".mv 3 1 2 2\n", "syntax", 1, "not supported"),
        (".i 64\n.o 1\n", "limit", 1, "n = 26"),
        ("-" * 60 + ",1\n", "limit", 1, "60 bits"),
        ("-," * 60 + "1\n", "limit", 1, "60 bits"),
        ("0,1\n99999999999,1\n", "limit", 2, "n = 26"),
        ("-" * 26 + ",1\n" + ("-" * 25 + "0,1\n") * 40, "limit", None, "wildcards expand"),
        ("0,1\n1," + "1" * 4097, "limit", 2, "4096"),
        ("[1, " + "9" * 5000 + "]", "limit", 1, "4096"),
        ("[" * 100_000, "limit", None, "nests deeper"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals_name_the_file_the_place_and_the_cause(content, code, line, cause, read, tmp_path):
    with pytest.raises(SimongaError, match=cause) as refusal:
        read(content)
    assert (refusal.value.code, refusal.value.line) == (code, line)
    assert str(refusal.value).startswith(str(tmp_path / "table"))


def test_a_bad_cell_is_quoted_short_and_harmless(read):
    with pytest.raises(SimongaError) as refusal:
        read("0,1\n1,\x1b[2J\u202e" + "z" * 5000)
    assert r"'\x1b[2J\u202ezzz" in str(refusal.value)
    assert len(refusal.value.cause) < 120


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


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as sparse:
        sparse.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(SimongaError, match="4 GiB"):
        read_table(tmp_path / "huge.csv")


@pytest.mark.parametrize(
    "content", ["0\n" * 2**17, "[" + "0," * 2**17 + "0]"], ids=["text", "json"]
)
def test_too_many_rows_are_refused(content, read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_INPUT_BITS", 4)
    with pytest.raises(SimongaError, match=r"more than 2\^4 rows"):
        read(content)


def test_a_packed_file_is_held_to_the_limit_as_it_unpacks(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10_000)
    with pytest.raises(SimongaError, match="over the limit"):
        read(gzip.compress(b"0\n" * 8192))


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
        (lambda: solve([2, 1, 2, 1]), "takes a TruthTable, not list"),
        (lambda: read_table([2, 1]), "path or an open file"),
        (lambda: read_table(io.StringIO("0,1\n1,1"), inputs="z"), "no column 'z'"),
        (lambda: read_table(io.StringIO("0,1\n1,1"), inputs="1", outputs="1-2"), "twice"),
    ],
)
def test_wrong_arguments(call, cause):
    with pytest.raises(SimongaError, match=cause):
        call()
