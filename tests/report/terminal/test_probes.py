"""What the report says of why each probe gives its bit."""

import json
import re

import pytest

from simonga import Multivector
from simonga.simon.generator import generate_table

from support.commands import PAPER, invoke

PRODUCT = r"(?m)^  ([-+])e_(\d+) \* e_(\d+) = ([-+])e_(\d+)$"


def steps_of(table):
    rows = [f"{y:0{table.m}b}" for y in table.values]
    return invoke("run", "-", "--steps", stdin=json.dumps({"outputs": rows})).stdout


def term(sign, blade):
    return Multivector.from_terms({blade: int(f"{sign}1")})


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_each_product_that_is_shown_is_the_algebras(n):
    e_n = term("+", "0" * 2 * n)
    for i in range(n):
        e_n *= 1 + term("+", f"{1 << 2 * n - 1 - i:0{2 * n}b}")
    for mask in range(1, 2**n):
        table = generate_table(n, n, mask, seed=mask)
        found = re.findall(PRODUCT, steps_of(table))
        assert len(found) == 2 * (n - 1)
        for left_sign, left, right, sign, probe in found:
            assert (~e_n)[left] == int(f"{left_sign}1")
            assert table.values[int(right[:n], 2)] == int(right[n:], 2)
            assert term(left_sign, left) * term("+", right) == term(sign, probe)
        differ = [str(int(a[3] != b[3])) for a, b in zip(found[::2], found[1::2], strict=True)]
        assert "".join(differ) == f"{mask:0{n}b}"[1:]


@pytest.mark.parametrize(("n", "m", "products"), [(5, 5, 8), (5, 300, 8), (6, 6, 2)])
def test_the_reasons_fit_80_columns(n, m, products):
    reasons = steps_of(generate_table(n, m, None, 1)).partition("Why each probe")[2]
    assert max(map(len, reasons.splitlines())) <= 80
    assert len(re.findall(r"\* e_\S+ = ", reasons)) == products


def test_the_plain_report_gives_the_rule_and_names_the_option():
    report = " ".join(invoke("run", PAPER).stdout.split())
    assert re.search(r"Probes S_k.* exactly when .*--steps.* blade amplitude gives", report)
    assert "Why each probe" not in report
