"""Slow, plain definitions that the fast code is held to. Nothing here imports simonga."""

from collections import Counter
from itertools import combinations


def bits(value, width):
    return format(value, f"0{width}b")


def blade_sign(x, y):
    """The paper's sign of e_x e_y, for bit strings."""
    swaps = sum(y[:j].count("1") for j, bit in enumerate(x) if bit == "1")
    return (-1) ** swaps


def product(left, right):
    """The geometric product of two lists of (blade, coefficient)."""
    total = Counter()
    for x, a in left:
        for y, b in right:
            total[bits(int(x, 2) ^ int(y, 2), len(x))] += blade_sign(x, y) * a * b
    return sorted(term for term in total.items() if term[1])


def final_terms(values, m):
    n = len(values).bit_length() - 1
    blades = [bits(x, n) + "0" * m for x in range(2**n)]
    f_n = [(blade, blade_sign(blade, blade)) for blade in blades]
    return product(f_n, [(bits(x, n) + bits(y, m), 1) for x, y in enumerate(values)])


def outcome(values):
    """The mask, "one-to-one" or "promise-violated", by the definition."""
    pairs = [(x, y) for x, y in combinations(range(len(values)), 2) if values[x] == values[y]]
    differences = {x ^ y for x, y in pairs}
    if not pairs:
        return "one-to-one"
    if len(differences) == 1 and 2 * len(pairs) == len(values):
        return bits(differences.pop(), len(values).bit_length() - 1)
    return "promise-violated"


def periods(values):
    rows = range(len(values))
    return {t for t in rows if all(values[x ^ t] == values[x] for x in rows)}


def collisions(values):
    rows = range(len(values))
    return [sum(values[x ^ t] == values[x] for x in rows) for t in rows]


def probabilities(values):
    """Of each outcome, from the amplitudes after H, U_f, H."""
    found = []
    for outcome in range(len(values)):
        amplitudes = Counter()
        for x, y in enumerate(values):
            amplitudes[y] += (-1) ** (outcome & x).bit_count()
        found.append(sum(amplitude**2 for amplitude in amplitudes.values()) / len(values) ** 2)
    return found


def span(basis):
    vectors = {0}
    for vector in basis:
        vectors |= {known ^ vector for known in vectors}
    return vectors


def rows_break_promise(values, inputs):
    """Whether these rows alone rule out every mask, and with s = 0 also 1-to-1."""
    return not any(
        all((values[x] == values[y]) == (x ^ y == s) for x, y in combinations(inputs, 2))
        for s in range(len(values))
    )


def random_values(rng, n, m):
    """A table of a random kind: with or without periods, and with a few rows spoilt or none."""
    shifts = span(rng.randrange(2**n) for _ in range(rng.choice([0, 0, 1, 1, 1, 2, n, 2 * n])))
    leaders = [min(x ^ t for t in shifts) for x in range(2**n)]
    distinct = sorted(set(leaders))
    if len(distinct) <= 2**m <= 2**60 and rng.random() < 0.7:
        outputs = rng.sample(range(2**m), len(distinct))
    else:
        outputs = [rng.getrandbits(m) for _ in distinct]
    output_of = dict(zip(distinct, outputs, strict=True))
    values = [output_of[leader] for leader in leaders]
    for _ in range(rng.choice([0, 0, 0, 1, 3])):
        values[rng.randrange(2**n)] = rng.choice([rng.getrandbits(m), rng.choice(values)])
    return values
