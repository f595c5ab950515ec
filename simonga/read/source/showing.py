"""Whether a print or a sentence only shows or compares some values, or may make f of them.

A *holder* is a name that stands for such values: a list, a function, or a loop's variable. What is
known to be harmless is taken out of the text, in whatever language. Any operator or call that is
left may compute.
"""

import re
from collections.abc import Collection

_STRING = r"""(["'`])(?:\\.|(?!\1).)*+\1"""
# What stands in the braces of "{P[x]:03b}" is printed as an argument is.
_FIELD = r"\{((?:\[[^]]*\]|!=|[^{}:!])*)"
# An argument runs to the next comma that stands outside all brackets.
_ARGUMENT = r"(?:\((?:[^()]|\((?:[^()]|\([^()]*\))*+\))*+\)|\[(?:[^][]|\[[^][]*\])*+\]|[^,])+"
# A comparison inside an index that is still open picks a value, and compares none.
_COMPARES = r"""(?sx) (?:(?!\w\[[^]]*$).)*?
    (?: [=!]= | equals?\( | \ [<>]=?\  | \ is\  | isinstance\( | ^\ ?\w+\[\w+\][<>]=?\w+$ )"""
# One figure about a whole list makes no table.
_SIZE = r"""(?x) \b(?:len|length|numel|size|sizeof|type|range) \((?:[^()]|\([^()]*\))*\)
    | \b(?:min|max|sum)\(\w+\) | \bpow\(2,\ ?\w+\) | \b\w+\.(?:length|size|shape)\b"""
# An index such as 3, 16 * i + j or -1 only walks through the list.
_PLAIN_INDEX = r"""(?: \b(?:int|str|format)\([^()]*\) | \B\(\w+(?:\ ?\+\ ?\w+)*\)
    | \b2\^n\b | -\ ?\d | [\w\s+*:.,="] )*+"""
# These turn a number into text.
_SPELLS = r"s?printf|format|paste0?|(?:num2|mat2)?str|repr|(?:dec2)?(?:bin|hex)|to\w*[sS]tring"
_SHOWS = rf"""
      (?<=\w) \[{_PLAIN_INDEX}\] (?:\[[a-z]\w*\])?       # It takes a value, perhaps from a row.
    | (?<=\w) \[ (?![^]]*\w\() [\w\ +*/()-]*+ : [\w\ +*/()-]*+ \] (?!\[)  # It takes a slice.
    | (?<=\)) \[(?:2:|::-1)\]                            # It drops a prefix, or turns bits round.
    | (?<=\") \s*[+%*] | [+*]\s*(?=\"|{_SPELLS})         # It joins or fills in text.
    | ^\s*[*&] | => | !(?=\() | '$ | ,\ ?-1\b            # It unpacks, walks or turns a list.
    | \b(?: {_SPELLS} | join | zfill | [lr]just | padStart | dumps | stringify | print(?:f|ln)?
          | int | list | tuple | dict | [sS]et | sorted | unique | (?:as)?array | reshape | matrix
          | slice | head | tolist | items | keys | values | enumerate | zip | map | Counter | all
          | replace | lstrip | removeprefix | upper | toUpperCase | lower | center | binary_repr
          | bytes | bitstring | valueOf | Series | DataFrame | frame | tabulate | to_markdown
          | solve | from_(?!qasm)\w+ ) (?=!?\()
"""
_OPERATOR_WORD = r"\b(?:AND|OR|(?i:xor|mod|modulo|plus|minus|times|div|oplus))\b"
# This finds any mark but plain punctuation, an index or a call, or an operator that is a word.
_COMPUTES = rf"""(?x) [^\w\s.,:=()[\]{{}}"] | [\w)]\[ | \w\(
    | \b(?:if|and|or|not)\b | \(m(?:in|ax), | {_OPERATOR_WORD}"""
# In a sentence, what stands between two of these is judged as an argument is.
_ENDS_A_FORMULA = rf"""
      \b(?!{_OPERATOR_WORD}) [^\W\d]{{2,}}\b (?![(\[])       # A word of prose does,
    | [-|=]> | (?<![=!])=(?!=) | [\u2192\u21a6\u2208\u2264]  # and so does a relation,
    | \b[12]-to\b | \\[][()] | (?<=[])])!(?!=)               # 2-to-1, LaTeX's brackets,
    | ^\W+ | \*\* | [:;?`$"'\u2013\u2014\u2026] | (?<=[])])\ (?=\()  # punctuation,
    | \|(?=\w) | \u27e9 | (?<=[])\w])>(?!>)                  # or a ket.
"""


def computes(arguments: str, holders: Collection[str], suspect: str = "") -> bool:
    """Whether one of a print's arguments does more with the holders than show or compare them.

    An argument is judged if it names a holder, or else if the pattern `suspect` is found in it.

    >>> computes("x ^ 1, bin(P[x])", ["P"]), computes("x, P[x] ^ 1", ["P"])
    (False, True)
    """
    named = _one_of(holders)
    for argument in re.findall(_ARGUMENT, re.sub(_SIZE, "0", _without_strings(arguments))):
        branches = re.split(r"(\bif\b|\belse\b|\?)", argument)
        shown = " ".join(branch for branch in branches if not re.match(_COMPARES, branch))
        rest = re.sub(rf"(?x) {named}\({_PLAIN_INDEX}\) | {_SHOWS}", " ", shown)
        if re.search(suspect or named, shown) and re.search(_COMPUTES, rest):
            return True
    return False


def sentence_computes(line: str, holders: Collection[str]) -> bool:
    """Whether a formula in this line of prose does more with a value such as P[x] than name it.

    >>> [sentence_computes(f"Let f(x) = {y}, where", ["P"]) for y in ("P[x]", "P[x] xor 1")]
    [False, True]
    """
    value = rf"{_one_of(holders)}[(\[]"
    if not re.search(value, line):
        return False
    if "=" not in line:
        # In a title or a heading, a dash or a bar only parts the words, as in P(0)-P(7).
        line = re.sub(r" [-|] |(?<=[(\[]0[])])-", ",", line)
    # In prose, one equals sign compares a value with another, or with a number.
    line = re.sub(rf"({value}[^=,]{{,200}})[=\u2260\u2261](?= *(?:{value}|\d))", r"\1==", line)
    return computes(re.sub(_ENDS_A_FORMULA, ",", line, flags=re.VERBOSE), holders, value)


def _one_of(names: Collection[str]) -> str:
    return rf"\b(?:{'|'.join(map(re.escape, names))})\b"


def _without_strings(text: str) -> str:
    """Each string becomes an empty one, followed by the fields that it fills in."""

    def fields(string: re.Match[str]) -> str:
        return ",".join(['""', *map(_without_strings, re.findall(_FIELD, string[0])), '""'])

    return re.sub(rf"(?:\bf)?{_STRING}", fields, text)
