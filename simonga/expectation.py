"""The answers that a table can have, and how it states the one that it expects."""

import re
from enum import StrEnum

from simonga.errors import SimongaError, counted, quote

PERIOD = "period"


class Verdict(StrEnum):
    MASKED = "masked"
    ONE_TO_ONE = "one-to-one"
    PROMISE_VIOLATED = "promise-violated"


def parse_expectation(text: str, n: int, line: int | None = None) -> str:
    """The expectation in its one spelling."""
    value = re.sub("[ _]", "-", text.strip().lower())
    if re.fullmatch("0+|1-to-1", value):
        return Verdict.ONE_TO_ONE.value
    if value in (Verdict.ONE_TO_ONE, Verdict.PROMISE_VIOLATED) or re.fullmatch(
        f"[01]{{{n}}}", value
    ):
        return value
    word, *periods = re.split(r"[\s,:]+", text.strip().lower())
    if (
        word in ("period", "periods")
        and periods
        and all(re.fullmatch(f"[01]{{{n}}}", t) for t in periods)
    ):
        return " ".join([PERIOD, *periods])
    cause = (
        f"cannot expect {quote(text)}; write a mask of {counted(n, 'bit')}, "
        f"'{PERIOD}' and such masks, '{Verdict.ONE_TO_ONE}' or '{Verdict.PROMISE_VIOLATED}'"
    )
    raise SimongaError("bad-value", cause, line)
