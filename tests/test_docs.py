"""The docs' examples are run: console sessions, Python sessions and tables."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import simonga
from simonga.cli.main import simonga as program

from support import paper
from support.commands import ROOT, TABLES, invoke

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    """(the words after the fence, the text) for each fenced block."""
    found = re.findall(r"^```(.+)\n((?s:.*?))^```$", page.read_text("utf-8"), re.MULTILINE)
    return [(info.split(), text) for info, text in found]


def check_session(text):
    if os.name != "posix":
        pytest.skip("needs a POSIX shell")
    search_path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
        if "| jq" in command and not shutil.which("jq"):
            pytest.skip("needs jq")
        environment = os.environ | {"PATH": search_path, "COLUMNS": "80"}
        done = subprocess.run(command, shell=True, capture_output=True, text=True, env=environment)
        assert (done.stdout, done.stderr) == (shown, ""), command


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name
)
def test_examples(page, tmp_path, monkeypatch, read):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(TABLES, "tables")
    names = {}
    for (kind, *words), text in blocks(page):
        if kind == "console":
            check_session(text)
        elif kind == "pycon":
            session = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(session, clear_globs=False).failed == 0
            names = session.globs
        elif words and words[0].startswith("file="):
            (path := Path(words[0].removeprefix("file="))).parent.mkdir(exist_ok=True)
            path.write_text(text, "utf-8")
        elif words[:1] == ["table"]:
            table = read(text, **dict(word.split("=") for word in words[1:]))
            assert (table.values.tolist(), table.m) == (paper.MASK_10, 2), text
        else:
            assert kind == "sh" or words == ["peers"], "an example that nothing runs"


@pytest.mark.parametrize("command", program.list_commands(None))
def test_the_reference_has_each_option(command):
    page = (ROOT / "docs/cli.md").read_text("utf-8")
    shared = page.partition("## Reading options")[2].partition("## run")[0] + "`--json`"
    own = page.partition(f"## {command}\n")[2].partition("\n## ")[0]
    for parameter in program.get_command(None, command).params:
        for name in (name for name in parameter.opts if name.startswith("-")):
            assert re.search(rf"[` ]{name}[` ]", own + shared), name


@pytest.mark.parametrize("command", program.list_commands(None))
def test_the_examples_in_the_help_run(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(TABLES, "tables")
    text = invoke(command, "--help").stdout
    examples = text.partition("Examples:\n")[2].partition("\n\n")[0].splitlines()
    assert examples
    for example in examples:
        check_session(f"$ ({example.strip()}) >/dev/null 2>&1; echo $?\n0\n")


def test_the_public_names_are_the_documented_ones():
    headings = re.findall(r"^## .*", (ROOT / "docs/library.md").read_text("utf-8"), re.MULTILINE)
    assert sorted(re.findall(r"`(\w+)`", " ".join(headings))) == sorted(simonga.__all__)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = target or page.name
        assert (page.parent / target).exists()
        if anchor:
            text = re.sub("['?]", "", (page.parent / target).read_text("utf-8").lower())
            assert f"# {anchor}\n" in re.sub(r"(?<!#) ", "-", text)
