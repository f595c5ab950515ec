"""Looking a path up among many folders gives what going through them all would."""

import os
import random
from pathlib import Path

from simonga.grading.path_set import PathSet


def test_the_holder_is_the_first_folder_that_a_plain_scan_finds():
    rng = random.Random(0)

    def path():
        return str(Path(*rng.choices(["a", "ab", "b"], k=rng.randint(1, 3))))

    for _ in range(500):
        folders, wanted = [path() + rng.choice(["", os.sep]) for _ in range(4)], path()
        parts = Path(wanted).parts
        above = [str(Path(*parts[:depth])) for depth in range(1, len(parts) + 1)]
        first = next((folder for folder in folders if folder.rstrip(os.sep) in above), None)
        assert PathSet(folders).holder_of(wanted) == first
