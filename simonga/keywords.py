"""Adds the library's keyword arguments to messages that name options of the command line."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from simonga.errors import SimongaError

_OPTION = r"""(?x)
    (?<![\w'-])                                            # Quoted text is the user's own.
    (?: --(layout|radix|output-bits|inputs|outputs|qubit0|take) | -(n) ) \b
    (?: [ ] ( rows|columns|list|truth|left|right           # Its value may follow: a word,
            | \d+(?:-\d+)?                                 # a number or a range,
            | "[^"]*" | '[^']*\$[^']*' )                   # or a list of qubits in quotes.
        (?!\w) )?
"""


def with_keywords(message: str) -> str:
    """Append the keyword arguments that stand for the options which a message names.

    >>> print(with_keywords("pass --layout list, --radix 10 or -n"))
    pass --layout list, --radix 10 or -n (in Python: layout="list", radix=10, n=...)
    """
    arguments = []
    for long, short, value in re.findall(_OPTION, message):
        is_text = value and long not in ("", "radix", "output-bits")
        written = '"{}"'.format(value.strip("\"'")) if is_text else value or "..."
        arguments.append(f"{(long or short).replace('-', '_')}={written}")
    return f"{message} (in Python: {', '.join(dict.fromkeys(arguments))})" if arguments else message


@contextmanager
def errors_with_keywords() -> Iterator[None]:
    try:
        yield
    except SimongaError as error:
        error.cause = with_keywords(error.cause)
        raise
