"""The answers that a table can have, and how it states the one that it expects."""

import re
from enum import StrEnum

from simonga.errors import SimongaError, counted, quote

PERIOD = "period"


class Verdict(StrEnum):
    MASKED = "masked"
    ONE_TO_ONE = "one-to-one"
    PROMISE_VIOLATED = "promise-violated"


_VERDICTS = frozenset(Verdict)


def parse_expectation(text: str, n: int, line: int | None = None) -> str:
    """Turn an expected answer, as a person wrote it, into its standard spelling.

    The result is a mask of n bits, a verdict, or the word "period" followed by masks. Anything else
    is an error, which names the `line`.
    """
    bare = re.sub(r"^s\s*=\s*|\b0b(?=[01])", "", text.strip().lower().removesuffix("."))
    value = re.sub("[ _]", "-", bare)
    if re.fullmatch("0+|1-to-1", value):
        return Verdict.ONE_TO_ONE.value
    if value in _VERDICTS:
        return value
    found = re.fullmatch(r"[01]+|(periods?)(?:[\s,:]+[01]+)+", bare)
    masks = re.findall("[01]+", bare) if found else []
    if odd := next((mask for mask in masks if len(mask) != n), None):
        cause = f"the table has {counted(n, 'input bit')}, and the expected mask has {len(odd):,}"
    elif found:
        return " ".join([PERIOD, *masks] if found[1] else masks)
    else:
        cause = (
            f"write a mask of {counted(n, 'bit')}, '{PERIOD}' and such masks, "
            f"'{Verdict.MASKED}', '{Verdict.ONE_TO_ONE}' or '{Verdict.PROMISE_VIOLATED}'"
        )
    raise SimongaError("bad-value", f"cannot expect {quote(text)}: {cause}", line)
