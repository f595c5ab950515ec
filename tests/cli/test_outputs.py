"""Real processes with outputs that must not be replaced, or cannot be written."""

import ctypes
import multiprocessing
import os
import subprocess
import sys
from pathlib import Path

import pytest

from support.commands import PAPER, PROGRAM, invoke

if sys.platform != "linux":
    pytest.skip("needs /dev/full and Linux's capabilities", allow_module_level=True)

PR_CAPBSET_DROP, CAP_DAC_OVERRIDE = 24, 1


@pytest.fixture(autouse=True)
def in_a_folder_with_a_table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("t.csv").write_bytes(PAPER.read_bytes())


def without_roots_power():
    if os.geteuid() == 0:
        assert ctypes.CDLL(None).prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE) == 0


def shell(command, program=PROGRAM, unbuffered=""):
    """In `command`, "$@" stands for simonga."""
    return subprocess.run(
        ["sh", "-c", command, "sh", *program],
        capture_output=True,
        text=True,
        env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
        preexec_fn=without_roots_power,
    )


@pytest.mark.parametrize(
    ("output", "has_the_report"),
    [
        ("/dev/stdout >>log", True),
        ("log >>log", True),
        ("/dev/stderr 2>>log", False),
        ("/dev/fd/3 3>>log", False),
    ],
)
def test_an_output_that_is_open_already_is_added_to(output, has_the_report):
    Path("log").write_text("earlier\n")
    assert shell(f'"$@" quantum t.csv --qasm {output}').returncode == 0
    log = Path("log").read_text()
    assert (log[:8], "OPENQASM" in log, "Answer" in log) == ("earlier\n", True, has_the_report)


def test_the_report_follows_an_output_on_its_stream():
    shell('"$@" quantum t.csv --seed 1 --qasm /dev/stdout >log')
    apart = invoke("quantum", "t.csv", "--seed", 1, "--qasm", "a.qasm").stdout
    assert Path("log").read_text() == Path("a.qasm").read_text() + apart


@pytest.mark.parametrize("protected", ["kept/old.html", "kept"])
def test_a_write_protected_output_is_refused_before_any_is_written(protected):
    Path("kept").mkdir()
    Path("kept/old.html").write_text("old")
    Path(protected).chmod(0o555)
    done = shell('"$@" run t.csv --save new.npy --html kept/old.html')
    assert (done.returncode, "old.html: cannot be written: permission" in done.stderr) == (2, True)
    assert (Path("kept/old.html").read_text(), Path("new.npy").exists()) == ("old", False)


@pytest.mark.parametrize(
    "command",
    [
        "convert t.csv -o new/",
        "generate -n 2 -o new/.",
        "run t.csv --html h.html --plot x.jpg",
        "run t.csv --html h.html --save loop",
        "run t.csv --html h.html --save /dev/full",
        "quantum t.csv --qasm a.qasm --plot x.jpg",
    ],
)
def test_a_refusal_leaves_the_folder_as_it_was(command):
    Path("loop").symlink_to("loop")
    assert invoke(*command.split()).exit_code == 2
    assert sorted(path.name for path in Path().iterdir()) == ["loop", "t.csv"]
    assert Path("loop").is_symlink()


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    "command",
    [
        '"$@" run t.csv >/dev/full 2>&1',
        '"$@" --help >/dev/full',
        '"$@" run --no-such-option 2>/dev/full',
        'ulimit -f 1; "$@" generate -n 7 >cut.csv',
    ],
)
def test_output_that_is_lost_is_an_error(command, unbuffered):
    done = shell(command, unbuffered=unbuffered)
    assert (done.returncode, "Traceback" in done.stderr) == (2, False)


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_lost_warnings_do_not_cost_the_report(unbuffered):
    Path("notes.py").touch()
    Path("twice.csv").write_text("0,1\n1,0\n1,0\n")
    done = shell('"$@" verify . --jobs 2 2>/dev/full', unbuffered=unbuffered)
    assert (done.returncode, "2 tables: 2 passed" in done.stdout) == (0, True)


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_where_workers_cannot_start_one_process_does_it_all(method):
    start = f"import multiprocessing as m, simonga.cli.main as s; m.set_start_method({method!r})"
    command = 'ulimit -n 10; "$@" verify t.csv t.csv t.csv --jobs 3'
    done = shell(command, [sys.executable, "-c", f"{start}; s.main()"])
    assert (done.returncode, "3 tables: 3 passed" in done.stdout) == (0, True), done.stderr
