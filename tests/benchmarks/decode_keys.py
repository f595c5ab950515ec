"""Print the seconds that `decode` takes on a million shots, from the package in a given folder."""

import sys
from collections import Counter
from importlib import import_module

import numpy as np
from timing import medians

N, MASK = 20, 0x9A3C7


def main(folder, form):
    sys.path.insert(0, folder)
    decode = import_module("simonga").decode
    shots = np.random.default_rng(1).integers(2**N, size=10**6)
    shots ^= np.bitwise_count(shots & MASK) % 2
    strings = [f"{y:0{N}b}" for y in shots.tolist()]
    counts = {"integers": shots.tolist(), "strings": strings, "a dict": Counter(strings)}[form]

    def work():
        assert decode(counts, N).s == f"{MASK:0{N}b}"

    print(*medians(work, rounds=3))


if __name__ == "__main__":
    main(*sys.argv[1:])
