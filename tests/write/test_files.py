"""Files are written whole, and never over the input."""

import os
import shutil

import numpy as np
import pytest

from simonga import Multivector, SimongaError, explain, read_table
from simonga.simon import pipeline

from support import paper
from support.commands import PAPER, invoke, link, record


def test_save_writes_the_flat_vector(tmp_path):
    assert invoke("run", PAPER, "--save", tmp_path / "a.npy").exit_code == 0
    assert list(Multivector(np.load(tmp_path / "a.npy")).terms()) == paper.FINAL_MASK_010


def test_save_checks_the_disk_first(tmp_path):
    options = ["--output-bits", 70, "--save", tmp_path / "a.npy"]
    assert "the disk has" in record("run", PAPER, *options, status=2)["error"]["message"]
    assert not list(tmp_path.iterdir())


def test_an_interrupted_save_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def interrupted(table):
        yield np.zeros(4, np.int8)
        raise KeyboardInterrupt

    monkeypatch.setattr(pipeline, "final_blocks", interrupted)
    (tmp_path / "a.npy").write_text("old")
    assert invoke("run", PAPER, "--save", tmp_path / "a.npy").exit_code == 130
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("command", "option"),
    [("run", "--save"), ("run", "--plot"), ("run", "--html"), ("quantum", "--qasm")],
)
@pytest.mark.parametrize("is_hard", [True, False])
def test_the_input_table_is_never_written_over(command, option, is_hard, tmp_path):
    table = shutil.copy(PAPER, tmp_path / "table.csv")
    (tmp_path / "link.png").hardlink_to(table) if is_hard else link(tmp_path / "link.png", table)
    error = record(command, table, option, tmp_path / "link.png", status=2)["error"]
    assert "input table" in error["message"]
    assert table.read_bytes() == PAPER.read_bytes()


@pytest.mark.parametrize(
    "words", ["run --html --save", "run --plot --html", "quantum --qasm --plot"]
)
def test_two_outputs_need_two_paths(words, tmp_path):
    command, first, second = words.split()
    paths = first, tmp_path / "a.svg", second, f"{tmp_path}/./a.svg"
    assert record(command, PAPER, *paths, status=2)["error"]["code"] == "usage"
    assert not list(tmp_path.iterdir())


def test_the_library_refuses_a_folders_name_too(tmp_path):
    with pytest.raises(SimongaError, match="name a file"):
        explain(read_table(PAPER)).save(f"{tmp_path}/new/")


def test_a_file_keeps_its_other_names(tmp_path):
    (tmp_path / "one.json").touch()
    (tmp_path / "other.json").hardlink_to(tmp_path / "one.json")
    invoke("convert", PAPER, "-o", tmp_path / "one.json")
    assert read_table(tmp_path / "other.json") == read_table(PAPER)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions")
def test_a_replaced_file_keeps_its_permissions(tmp_path):
    (path := tmp_path / "a.csv").touch()
    path.chmod(0o750)
    invoke("convert", PAPER, "-o", path)
    assert (read_table(path).n, path.stat().st_mode & 0o777) == (3, 0o750)
