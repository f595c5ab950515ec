"""Running the command line, with every line of JSON held to the shipped schema."""

import json
import os
import sys
from contextlib import suppress
from importlib.resources import files
from pathlib import Path

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator

from simonga.cli.main import simonga

ROOT = Path(__file__).parents[2]
TABLES = ROOT / "tables"
PAPER = TABLES / "paper_mask_010.csv"
PROGRAM = [sys.executable, "-m", "simonga"]
# Windows allows no backslash and no control character in a name.
AWKWARD_NAME = "[bold red]a_b $x^{%#&~" + "\\input \x1b[2J" * (os.name != "nt") + " é帘.csv"
SCHEMA = json.loads(files("simonga").joinpath("schema.json").read_text())


def invoke(*arguments, stdin=None):
    return CliRunner().invoke(simonga, list(map(str, arguments)), stdin, catch_exceptions=False)


def records(command, *arguments, status=0, stdin=None):
    result = invoke(command, *arguments, "--json", stdin=stdin)
    assert result.exit_code == status, result.output
    found = [json.loads(line) for line in result.stdout.splitlines()]
    for record in found:
        kind = "failure" if "error" in record else command
        # Only this command's branch, and with no key that the schema leaves undescribed.
        strict = SCHEMA | {"anyOf": [{"$ref": f"#/$defs/{kind}"}], "unevaluatedProperties": False}
        Draft202012Validator(strict).validate(record)
        if kind == "failure":
            assert record["error"]["message"] in result.stderr
    return found


def record(*arguments, **options):
    (only,) = records(*arguments, **options)
    return only


def link(path, target):
    """A symbolic link. Windows makes them only for some users, and Wine only pretends to."""
    with suppress(OSError):
        Path(path).symlink_to(target)
    if not Path(path).is_symlink():
        pytest.skip("needs symbolic links")


def terms_of(multivector):
    return [(term["blade"], term["coefficient"]) for term in multivector["terms"]]
