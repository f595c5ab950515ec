"""Simulated devices whose truth is known. Run this file for the table in docs/method.md."""

from collections import Counter

import numpy as np

from simonga import decode

NOISES = [
    "none",
    "bit flips",
    "decay to 0",
    "uneven qubits",
    "stuck at 0",
    "stuck at 1",
    "crosstalk",
    "uniform",
]


def measured(rng, n, periods, shots, noise):
    """Half of the devices with a fault of one qubit flip bits too."""
    outcomes = np.arange(2**n)
    for period in periods:
        outcomes = outcomes[np.bitwise_count(outcomes & period) % 2 == 0]
    bits = rng.choice(outcomes, shots)[:, None] >> np.arange(n) & 1
    dice, level = rng.random((shots, n)), rng.random()
    qubit, other = rng.choice(n, 2, replace=False)
    if noise in ("stuck at 0", "stuck at 1", "crosstalk"):
        bits ^= dice < rng.choice([0, 0.02])
    if noise == "bit flips":
        bits ^= dice < 0.1 * level
    elif noise == "decay to 0":
        bits &= dice >= 0.3 * level
    elif noise == "uneven qubits":
        bits ^= dice < np.where(bits, 0.4, 0.1) * rng.random(n) ** 2
    elif noise.startswith("stuck"):
        bits[:, qubit] = int(noise[-1])
    elif noise == "crosstalk":
        bits[:, qubit] = np.where(rng.random(shots) < 0.7 * level, bits[:, other], bits[:, qubit])
    elif noise == "uniform":
        bits[dice[:, 0] < level] = rng.integers(2, size=(np.sum(dice[:, 0] < level), n))
    found, counts = np.unique(bits @ (1 << np.arange(n)), return_counts=True)
    return {format(y, f"0{n}b"): count for y, count in zip(found, counts.tolist(), strict=True)}


def tally(noise, repeats, seed=0):
    """For n = 3 to 9 and n to 10,000 shots. Of five functions, one has no mask and one has two."""
    rng, found = np.random.default_rng([seed, NOISES.index(noise)]), Counter()
    for n in [*range(3, 10)] * repeats:
        for shots in (n, 2 * n, 30, 100, 1000, 10_000):
            for masks in (0, 1, 1, 1, 2):
                weights = rng.integers(1, n + 1, masks)
                periods = [int(sum(1 << rng.choice(n, k, replace=False))) for k in weights]
                result = decode(measured(rng, n, periods, shots, noise))
                if result.s is None:
                    found["undecided"] += 1
                    continue
                is_right = int(result.s, 2) in (*periods, np.bitwise_xor.reduce([0, *periods]))
                verdict = "right" if is_right else "wrong"
                found[verdict, bool(result.notes)] += 1
                if is_right and masks == 1 and weights[0] >= 3 and shots >= 1000:
                    found["heavy", bool(result.notes)] += 1
    return found


if __name__ == "__main__":
    for noise in NOISES:
        found = tally(noise, 10)
        keys = ("right", False), ("right", True), "undecided", ("wrong", True), ("wrong", False)
        heavy = found["heavy", False], found["heavy", False] + found["heavy", True]
        print("|", noise, *(f"| {found[key]:,}" for key in keys), "| {} of {} |".format(*heavy))
