"""Tables on disk, and whole runs of simonga on them."""

import json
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
