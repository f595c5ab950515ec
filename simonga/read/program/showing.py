"""Judges whether a print or a sentence only shows or compares values, or may make f of them.

A *holder* is a name that stands for such values: a list, a function, or a loop's variable. What is
known to be harmless is taken out of the text, in whatever language. Any operator or call that is
left may compute.

A script may have thousands of holders, so they are looked up in sets, and no pattern lists them.
"""

import re
from collections.abc import Set
from dataclasses import dataclass

from simonga.names import VARIABLES_OF_F
from simonga.read.program.indices import computed_indices

PRINT = r"""
    (?:print(?:f|ln)?|disp|display|cat|assert|console\.log|(?:System\.out|fmt)\.[pP]rint\w*)\b
    (?! \ *= | .{0,2000} (?: := | \]\+\+ | \.__\w+\(              # It changes no list on the way.
        | \b(?:pop|push|sort|reverse|append|insert|remove|extend|clear|fill|shuffle)\( ) )
    (?: \ ?!? \( (?P<inside> (?:[^()]|\((?:[^()]|\([^()]*\))*+\))*+ ) \)   # It may span lines,
      | (?P<bare> [^;\n]* ) )                                              # or lack brackets.
"""
_STRING = r"""(?<!\\)(["'`])(?:\\.|(?!\1).)*+\1"""
# What stands in the braces of "{P[x]:03b}" is printed as an argument is.
_FIELD = r"\{((?:\[[^]]{0,200}\]|!=|[^{}:!])*)"
# An argument runs to the next comma that stands outside all brackets.
_ARGUMENT = r"(?:\((?:[^()]|\((?:[^()]|\([^()]*\))*+\))*+\)|\[(?:[^][]|\[[^][]*\])*+\]|[^,])+"
_COMPARISON = r"""(?x)
    [=!]= | equals?\( | \ [<>]=?\  | \ is\  | isinstance\( | ^\ ?\w+\[\w+\][<>]=?\w+$"""
# One figure about a whole list makes no table.
_SIZE = r"""(?x) \b(?:len|length|numel|size|sizeof|type|range) \((?:[^()]|\([^()]*\))*\)
    | \b(?:min|max|sum)\(\w+\) | \bpow\(2,\ ?\w+\) | \b\w+\.(?:length|size|shape)\b"""
# An index such as 3, 16 * i + j or -1 only walks through the list.
_PLAIN_INDEX = r"""(?: \b(?:int|str|format)\([^()]*\) | \B\(\w+(?:\ ?\+\ ?\w+)*\)
    | \b2\^n\b | -\ ?\d | [\w\s+*:.,="] )*+"""
_END_OF_A_SLICE = r"(?: (?!\w\() [\w\ +*/()-] )*+"
# These turn a number into text.
_SPELLS = r"s?printf|format|paste0?|(?:num2|mat2)?str|repr|(?:dec2)?(?:bin|hex)|to\w*[sS]tring"
# This mark is put after the bracket that follows a holder, so that one pattern finds them all.
_MARK = "\x01"
_SHOWS = rf"""(?x)
      \b\w++ \( {_MARK} {_PLAIN_INDEX} \)                # It calls a holder.
    | (?<=\w) \[{_PLAIN_INDEX}\] (?:\[[a-z]\w*\])?       # It takes a value, perhaps from a row.
    | (?<=\w) \[ {_END_OF_A_SLICE} : {_END_OF_A_SLICE} \] (?!\[)  # It takes a slice.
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
# In prose, one equals sign may compare.
_EQUATES = rf"""(?x)
    ( [(\[] {_MARK} [^=,]{{,200}} ) [=\u2260\u2261]   # A holder's value stands before it,
    (?= \ * (?: \w+ [(\[] {_MARK} | \d ) )            # and another one, or a number, after it.
"""
_PARTNER = r"""(?x)
    (?P<name>\w+) (?P<open>[(\[])                   # A holder is looked up or called
    (?P<index> (?P<x>[^\W\d]\w*) \ ?\^\ ? \w+ )     # at x XOR a name or a number.
    (?P<close>[)\]])
"""
# Values that are printed with nothing between them may be the halves of one output.
_GLUES = r"""(?x)
      \} (?: ["'`] [\s+]* f? ["'`] )*+ \$? \{      # Two fields touch,
    | % [-#\d.*]* [a-zA-Z]{1,3} %                  # also those of printf,
    | \bsep \ ?=\ ?+ (?!["'][^"'])                 # or the separator may be empty.
"""
_LOOK_UP = r"""(?x)
    \b (?= (\w++) (?:\.get)? [(\[]                  # A name is looked up or called
           \ *+ (?:\w++\()? (\w++) )                # at a name, which may be converted first.
"""
_QUERY = r"""(?x)
    (?P<name>\w+) \. (?P<method>count|index|get)   # One of these methods is called,
    \( (?P<inside> [\w\s,."()[\]]+ ) \)            # with no operator in its arguments.
"""


@dataclass(frozen=True)
class Holders:
    """The names in a program that stand for values of the table or the function.

    `names` has all of them, and `whole` those that stand for the whole table or function. The
    `loop_variables` are those of any loop, whether they are holders or not. The
    `computed_indices` are the names that a loop sets from ^, min or max.
    """

    names: Set[str]
    whole: Set[str]
    loop_variables: Set[str]
    computed_indices: Set[str] = frozenset()


def line_that_computes(code: str, name: str, look_ups: list[str]) -> int | None:
    r"""Return the line of the first print or sentence that may make f of a list, or None.

    One that only shows the list does not count. The list has this `name`, and the functions in
    `look_ups` only look it up.

    >>> line_that_computes("for x in range(8):\n    print(x, P[x] ^ P[x ^ 5])", "P", [])
    2
    """
    if not name or name in VARIABLES_OF_F or "f" in look_ups:
        return None
    whole = {name, *look_ups}
    values = re.findall(rf"\bfor [\w, ]{{0,200}}?\b(\w++) in (?:enumerate\()?{name}\b", code)
    holders = Holders({*whole, *values}, whole, _loop_variables(code), computed_indices(code))
    for found in re.finditer(rf"(?x)\b{PRINT}", code):
        if print_computes(found["inside"] or found["bare"] or "", holders):
            return code.count("\n", 0, found.start()) + 1
    prose = re.sub(rf"(?x)\b{PRINT}", lambda found: "\n" * found[0].count("\n"), code)
    lines = enumerate(prose.split("\n"), 1)
    return next((at for at, line in lines if sentence_computes(line, whole)), None)


def print_computes(text: str, holders: Holders, judges_any_call: bool = False) -> bool:
    """Tell whether an argument in `text` does more with the holders than show or compare them.

    >>> holders = Holders(names={"P"}, whole={"P"}, loop_variables={"x"})
    >>> print_computes("x ^ 1, bin(P[x])", holders), print_computes("x, P[x] ^ 1", holders)
    (False, True)
    """
    arguments = _arguments(text)
    partners = _partners(arguments, holders)
    plainly, elsewhere = _holders_by_index(arguments, holders)
    # A partner is harmless only if it is printed beside the plain value, and apart from it.
    if (partners or elsewhere) and (re.search(_GLUES, text) or _chooses_a_template(text)):
        partners, plainly = set(), set()
    if elsewhere - plainly:
        return True
    for argument in arguments:
        if argument.strip() in partners or _is_a_query(argument.strip(), holders):
            continue
        shown = _without_comparisons(argument)
        has_a_holder = not holders.names.isdisjoint(re.findall(r"\w+", shown))
        is_judged = has_a_holder or (judges_any_call and re.search(r"\w\(", shown))
        if is_judged and re.search(_COMPUTES, _without_showing(shown, holders.names)):
            return True
    return False


def sentence_computes(line: str, holders: Set[str]) -> bool:
    """Tell whether a line of prose has a formula that computes with a value such as P[x].

    >>> [sentence_computes(f"Let f(x) = {y}, where", {"P"}) for y in ("P[x]", "P[x] xor 1")]
    [False, True]
    """
    if not _looked_up(line) & holders:
        return False
    if "=" not in line:
        # In a title or a heading, a dash or a bar only parts the words, as in P(0)-P(7).
        line = re.sub(r" [-|] |(?<=[(\[]0[])])-", ",", line)
    line = re.sub(_EQUATES, r"\1==", _marked(line, holders, "([")).replace(_MARK, "")
    formulas = _arguments(re.sub(_ENDS_A_FORMULA, ",", line, flags=re.VERBOSE))
    return any(
        _looked_up(shown) & holders and re.search(_COMPUTES, _without_showing(shown, holders))
        for shown in map(_without_comparisons, formulas)
    )


def _loop_variables(code: str) -> set[str]:
    """Find the names that the head of any loop in the code may set.

    >>> sorted(_loop_variables("for x, y in enumerate(P): pass\\nwhile i < 8: pass"))
    ['i', 'x', 'y']
    """
    heads = re.findall(r"\b(?:for|while)\b((?:(?! in )[^\n:;])*+)", code)
    return {name for head in heads for name in re.findall(r"\b[^\W\d]\w*", head)}


def _looked_up(text: str) -> set[str]:
    """Find the names that stand before an index or a call."""
    return set(re.findall(r"\b(\w++)[(\[]", text))


def _arguments(text: str) -> list[str]:
    return re.findall(_ARGUMENT, re.sub(_SIZE, "0", _without_strings(text)))


def _chooses_a_template(text: str) -> bool:
    """Tell whether a condition chooses which fields are printed, so that only some are.

    >>> _chooses_a_template('f"{a}" if a else f"{b}"'), _chooses_a_template('f"{a}", b or "no"')
    (True, False)
    """

    def outline(string: re.Match[str]) -> str:
        return _MARK if "{" in string[0] else '""'

    arguments = re.findall(_ARGUMENT, re.sub(_STRING, outline, text))
    return any(_MARK in one and re.search(r"\b(?:if|and|or)\b|\?", one) for one in arguments)


def _partners(arguments: list[str], holders: Holders) -> set[str]:
    """Find each printed argument such as P[x ^ s] that has the plain P[x] beside it.

    The result holds the index of each, x ^ s, as well.

    >>> holders = Holders(names={"P"}, whole={"P"}, loop_variables={"x"})
    >>> sorted(_partners(["P[x]", "P[x ^ s]", "P[y ^ s]", "P[x ^ s ^ 1]"], holders))
    ['P[x ^ s]', 'x ^ s']
    """
    printed, partners = {argument.strip() for argument in arguments}, set[str]()
    for argument in printed:
        found = re.fullmatch(_PARTNER, argument)
        if found and found["name"] in holders.whole:
            plain_value = "".join(found.group("name", "open", "x", "close"))
            if plain_value in printed:
                partners |= {argument, found["index"]}
    return partners


def _holders_by_index(arguments: list[str], holders: Holders) -> tuple[set[str], set[str]]:
    """Find the holders that are shown at a plain index, and those shown at a computed one.

    A plain index is any other name. Values that are only compared are not shown.

    >>> holders = Holders({"P", "Q"}, {"P", "Q"}, loop_variables={"x"}, computed_indices={"rep"})
    >>> _holders_by_index(["bin(P[x])", "Q.get(rep)", "P[rep] == 0"], holders)
    ({'P'}, {'Q'})
    """
    plainly, elsewhere = set(), set()
    for argument in arguments if holders.computed_indices else ():
        for name, index in re.findall(_LOOK_UP, _without_comparisons(argument)):
            if name in holders.whole and index in holders.computed_indices:
                elsewhere.add(name)
            elif name in holders.whole and index.isidentifier():
                plainly.add(name)
    return plainly, elsewhere


def _is_a_query(argument: str, holders: Holders) -> bool:
    """Tell whether an argument only asks the table a question, by `index`, `count` or `get`.

    In a loop over x, P.index(x) prints the inverse of P, which is another table.

    >>> holders = Holders(names={"P"}, whole={"P"}, loop_variables={"x"})
    >>> _is_a_query("P.index(P[0], 1)", holders), _is_a_query("P.index(x)", holders)
    (True, False)
    """
    found = re.fullmatch(_QUERY, argument)
    if not found or found["name"] not in holders.whole:
        return False
    if found["method"] == "get":
        return bool(re.fullmatch(_PLAIN_INDEX, found["inside"], re.VERBOSE))
    asked = _without_showing(found["inside"], holders.names)
    first_word = re.findall(r"\w+", asked)[:1]
    is_the_inverse = found["method"] == "index" and holders.loop_variables & {*first_word}
    return not (is_the_inverse or re.search(_COMPUTES, asked))


def _without_comparisons(argument: str) -> str:
    branches = re.split(r"(\bif\b|\belse\b|\?)", argument)
    return " ".join(branch for branch in branches if not _compares(branch))


def _compares(branch: str) -> bool:
    """Tell whether an expression compares values.

    A comparison inside an index that is still open picks a value, so it does not count.
    """
    if not (comparison := re.search(_COMPARISON, branch)):
        return False
    open_index = re.compile(r"\w\[").search(branch, branch.rfind("]") + 1)
    return not open_index or comparison.start() <= open_index.start()


def _without_showing(text: str, holders: Set[str]) -> str:
    return re.sub(_SHOWS, " ", _marked(text, holders, "(")).replace(_MARK, "")


def _marked(text: str, holders: Set[str], brackets: str) -> str:
    def with_mark(opening: re.Match[str]) -> str:
        return opening[0] + _MARK if opening[1] in holders else opening[0]

    return re.sub(rf"\b(\w++)[{re.escape(brackets)}]", with_mark, text)


def _without_strings(text: str) -> str:
    """Replace each string literal by an empty one, followed by the fields that it fills in."""

    def fields(string: re.Match[str]) -> str:
        return ",".join(['""', *map(_without_strings, re.findall(_FIELD, string[0])), '""'])

    return re.sub(rf"(?:\bf)?{_STRING}", fields, text)
