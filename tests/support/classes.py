"""What the tests of grading a class share."""

import csv
import io
import subprocess
from pathlib import Path

from support.commands import PROGRAM, invoke

HEADER = "source,status,reason,answer,expected,message"
ROWS = "x,f(x)\n00,10\n01,01\n10,10\n11,01\n"
RIGHT, WRONG = f"# expect: 10\n{ROWS}", f"# expect: 11\n{ROWS}"


def grades(*arguments):
    """The status, the reason and the message, by source."""
    text = invoke("verify", *arguments, "--csv").stdout.replace("\\", "/")
    return {row[0]: (row[1], row[2], row[5]) for row in list(csv.reader(io.StringIO(text)))[1:]}


def graded(*arguments, to, errors="errors.txt", mode="wb", program=PROGRAM):
    """The exit status, and the first three cells of each row of the file of grades."""
    with Path(to).open(mode) as out, Path(errors).open("wb") as err:
        done = subprocess.run([*program, "verify", *arguments, "--csv"], stdout=out, stderr=err)
    rows = Path(to).read_text("utf-8").replace("\\", "/").splitlines()[1:]
    return done.returncode, [",".join(row.split(",")[:3]) for row in rows]
