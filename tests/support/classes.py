"""What the tests of grading a class share."""

import subprocess
from pathlib import Path

from support.commands import PROGRAM

HEADER = "source,status,reason,answer,expected,message"
ROWS = "x,f(x)\n00,10\n01,01\n10,10\n11,01\n"


def graded(*arguments, grades, errors="errors.txt", mode="wb", program=PROGRAM):
    """The exit status, and the first three cells of each row of the file of grades."""
    with Path(grades).open(mode) as out, Path(errors).open("wb") as err:
        done = subprocess.run([*program, "verify", *arguments, "--csv"], stdout=out, stderr=err)
    rows = Path(grades).read_text("utf-8").replace("\\", "/").splitlines()[1:]
    return done.returncode, [",".join(row.split(",")[:3]) for row in rows]
