"""What is too wide for the terminal is cut into pieces that say where they belong."""

from support.commands import PAPER, invoke


def test_a_wide_matrix_of_cartan_names_the_columns_of_each_piece(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    report = invoke("cartan", PAPER, "--steps").stdout
    # With n + m = 5, a matrix has 32 rows, and 32 entries such as -i do not fit on a line.
    lines = report.partition("Matrix of E_n e_0\n")[2].partition("\n\n")[0].splitlines()
    assert (lines[0], lines[33]) == ("  Columns 1 to 16", "  Columns 17 to 32")
    assert [len(row.split()) for row in lines[1:33] + lines[34:]] == [16] * 64
