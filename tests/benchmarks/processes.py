"""Tables on disk, and whole runs of simonga on them."""

import compileall
import json
import subprocess
import sys
from pathlib import Path

from timing import output_of

from simonga.simon.generator import generate_table
from simonga.write.tables import table_bytes

HERE = Path(__file__).parent
SIMONGA = Path(sys.executable).with_name("simonga")


def masked(n, seed=1):
    return generate_table(n, n, None, seed)


def saved(table, path):
    with path.open("wb") as file:
        file.writelines(table_bytes(table, path.suffix[1:], "benchmark"))
    return path


def run(path, expected, *options):
    """One whole `simonga run`, whose answer is checked every time."""

    def work():
        text = output_of(SIMONGA, "run", path, *options)
        answer = (
            json.loads(text)["verdict"] if "--json" in options else text.partition("Answer:")[2]
        )
        assert expected in answer

    return work


def unpacked(commit, folder):
    """The folder, with the package of an earlier release from this clone's history."""
    archive = subprocess.check_output(["git", "archive", commit, "simonga"], cwd=HERE.parent.parent)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    compileall.compile_dir(folder / "simonga", quiet=1)
    return folder


def released(folder, commit="f735fd9"):
    """The command that runs an earlier release, by default version 1.0."""
    unpacked(commit, folder)
    start = (
        f"import sys; sys.path.insert(0, {str(folder)!r}); import simonga.cli.main as m; m.main()"
    )
    return sys.executable, "-c", start
