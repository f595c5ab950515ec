"""How bits and numbers are written, as parts of regular expressions in lower case.

>>> import re
>>> [bool(re.fullmatch(BITS, cell)) for cell in ("01-x", "true", "012")]
[True, True, False]
"""

TRUTH_WORD = "true|false"
TRUTH = f"{TRUTH_WORD}|t|f"
# An x or a dash is a bit that is left open.
OPEN_BITS = "[01x-]+"
BITS = f"{OPEN_BITS}|{TRUTH}"
ONE_BIT = f"[01]|{TRUTH}"
# These are also all that binary and decimal numbers need.
HEX_DIGITS = "[0-9a-f]+"
WHOLE_NUMBER = f"(?:0x)?{HEX_DIGITS}"
