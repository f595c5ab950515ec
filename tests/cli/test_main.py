"""What only a real process shows: pipes, signals, locales and terminals."""

import multiprocessing
import os
import re
import select
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from subprocess import PIPE

import pytest

from support.commands import PAPER, PROGRAM, TABLES, invoke


def on_terminal(*arguments, typed=b"", **variables):
    ours, theirs = pytest.importorskip("pty", reason="needs ptys", exc_type=ImportError).openpty()
    environment = {k: v for k, v in os.environ.items() if k != "NO_COLOR"}
    environment |= {"TERM": "xterm-256color", "COLUMNS": "80", **variables}
    with subprocess.Popen(
        [*PROGRAM, *arguments], stdin=theirs, stdout=theirs, stderr=theirs, env=environment
    ):
        os.close(theirs)
        os.write(ours, typed)
        screen = b""
        with suppress(OSError):
            while chunk := os.read(ours, 65536):
                screen += chunk
    os.close(ours)
    return screen.decode()


def interruptible(*arguments, program=PROGRAM, stdout=PIPE, stderr=PIPE):
    if os.name != "posix":
        pytest.skip("needs POSIX signals")
    return subprocess.Popen(
        [*program, *arguments],
        stdout=stdout,
        stderr=stderr,
        start_new_session=True,
        # A test run in the background would hand down these as ignored.
        preexec_fn=lambda: [
            signal.signal(s, signal.SIG_DFL) for s in (signal.SIGINT, signal.SIGHUP)
        ],
    )


@pytest.fixture
def large_table(tmp_path):
    invoke("generate", "-n", 12, "-o", tmp_path / "large.csv")
    return tmp_path / "large.csv"


def test_colour_only_on_a_terminal_and_never_under_no_color():
    assert "\x1b[" in on_terminal("run", PAPER)
    assert "\x1b" not in on_terminal("run", PAPER, NO_COLOR="1")
    forced = os.environ | {"FORCE_COLOR": "1"}
    assert b"\x1b" not in subprocess.check_output([*PROGRAM, "run", PAPER], env=forced)


def test_verify_shows_progress_on_a_terminal_only():
    assert "Verifying" in on_terminal("verify", TABLES)
    assert subprocess.run([*PROGRAM, "verify", TABLES], capture_output=True).stderr == b""


def test_a_table_typed_at_a_terminal():
    screen = on_terminal("run", "-", typed=b"0,1\n1,1\n\x04")
    assert "Ctrl-D" in screen
    assert "masked, s = 1" in screen


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_closed_pipe_ends_quietly(large_table, options):
    command = [*PROGRAM, "run", large_table, "--terms", "all", *options]
    with subprocess.Popen(command, stdout=PIPE, stderr=PIPE) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_ctrl_c_ends_cleanly(large_table):
    with interruptible("run", large_table, "--terms", "all") as process:
        process.stdout.read(10)
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"simonga: interrupted\n", 130)


@pytest.mark.parametrize(
    ("sent", "to_all", "said", "status"),
    [
        ("SIGINT", True, b"simonga: interrupted\n", 130),
        ("SIGHUP", True, b"", 129),
        ("SIGTERM", False, b"", 143),
        ("SIGKILL", False, None, -9),
    ],
)
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_the_workers_end_with_verify(method, sent, to_all, said, status):
    start = (
        f"import multiprocessing as m, simonga.cli.main as s; m.set_start_method({method!r}); "
        "s.main()"
    )
    arguments = "verify", *[PAPER] * 3000, "--json", "--jobs", "2"
    with interruptible(*arguments, program=[sys.executable, "-c", start]) as process:
        assert b'"pass"' in process.stdout.readline()
        (os.killpg if to_all else os.kill)(process.pid, getattr(signal, sent))
        # The pipes close only when every worker is gone.
        errors = process.communicate(timeout=60)[1]
        assert (b"Traceback" not in errors, process.returncode) == (True, status)
        assert said in (None, errors)


def test_a_second_ctrl_c_does_not_break_into_the_stopping_of_workers():
    start = (
        "import multiprocessing as m, signal, simonga.cli.main as s; join = m.Process.join; "
        "m.Process.join = lambda p: (signal.raise_signal(signal.SIGINT), join(p)); s.main()"
    )
    arguments = "verify", *[PAPER] * 3000, "--json", "--jobs", "2"
    with interruptible(*arguments, program=[sys.executable, "-c", start]) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        errors = process.communicate(timeout=60)[1]
        assert (errors, process.returncode) == (b"simonga: interrupted\n", 130)


def test_ctrl_c_works_again_after_one_that_python_dropped():
    start = """if True:
        import signal, time, simonga.cli.main as s

        def run(*_):
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                time.sleep(1.1)
            signal.raise_signal(signal.SIGINT)

        s.click.Group.invoke = run
        s.main()
    """
    with interruptible("verify", program=[sys.executable, "-c", start]) as process:
        assert (process.communicate()[1], process.returncode) == (b"simonga: interrupted\n", 130)


@pytest.mark.parametrize("shares_the_pipe", [False, True])
def test_ctrl_c_ends_a_write_into_a_full_pipe(shares_the_pipe):
    ours, theirs = os.pipe()
    streams = {"stdout": theirs, "stderr": theirs if shares_the_pipe else PIPE}
    with interruptible("verify", *[PAPER] * 3000, "--json", **streams) as process:
        while select.select([], [theirs], [], 0)[1] and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(timeout=30) == 130
        finally:
            os.close(ours)
            os.close(theirs)


def test_an_ascii_locale(tmp_path):
    table = shutil.copy(PAPER, tmp_path / "größe.csv")
    plain = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    # In this locale, Python's own `site` fails if the project's folder has an accent in its name.
    plain["PYTHONPATH"] = os.pathsep.join(sys.path)
    command = [sys.executable, "-S", "-m", "simonga", "run", table]
    report = subprocess.check_output(command, env=plain)
    assert report.splitlines()[-1].endswith(b"s = 010")
    assert report.isascii() or os.name == "nt"


def test_a_table_on_standard_input_is_not_written_over(tmp_path):
    table = shutil.copy(PAPER, tmp_path / "table.csv")
    with table.open() as stdin:
        done = subprocess.run([*PROGRAM, "run", "-", "--save", table], stdin=stdin, stderr=PIPE)
    assert (done.returncode, table.read_bytes()) == (2, PAPER.read_bytes())


def test_a_terminal_shows_each_error_once_and_a_long_path_below_its_row(tmp_path):
    (path := tmp_path / f"{'long' * 20}.csv").write_text("0,1\n1,\n")
    screen = on_terminal("verify", path, NO_COLOR="1")
    assert (screen.count("is empty"), f"\n        {path}\r\n" in screen) == (1, True)


def test_the_progress_bar_shows_the_time_left():
    assert re.search(r"Verifying.* \S+:\S+ left", on_terminal("verify", TABLES, NO_COLOR="1"))


def test_npy_is_never_printed_to_a_terminal():
    assert "NPY is binary" in on_terminal("generate", "-n", "2", "--format", "npy")


def test_a_terminal_is_told_of_each_file_that_was_written(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    screen = on_terminal("run", PAPER, "--html", "a.html", "--save", "a.npy", "--plot", "a.svg")
    screen += on_terminal("quantum", PAPER, "--qasm", "a.qasm")
    for words in ("page to a.html", "array to a.npy", "picture to a.svg", "circuit to a.qasm"):
        assert f"simonga: wrote the {words}\r\n" in screen


def test_at_a_terminal_ctrl_c_ends_in_death_by_the_signal(large_table):
    ours, theirs = pytest.importorskip("pty", reason="needs ptys", exc_type=ImportError).openpty()
    with interruptible("run", large_table, "--terms", "all", stderr=theirs) as process:
        process.stdout.read(10)
        process.send_signal(signal.SIGINT)
        process.stdout.read()
        assert process.wait() == -signal.SIGINT
    assert b"simonga: interrupted" in os.read(ours, 65536)
    for end in (ours, theirs):
        os.close(end)
