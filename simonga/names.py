"""What names of columns and variables say: which are inputs, which outputs, and which neither."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from simonga.limits import MAX_OUTPUT_BITS

_INPUTS = {"x", "i", "in", "input", "inputs"}
# y and f also name inputs, as in x,y,z, so they are outputs only opposite an input's name.
_WEAK_OUTPUTS = {"y", "f", "o", "value", "values"}
# A list of these names holds outputs alone. A "result" or an "fx" may hold pairs of x and f(x).
_ONLY_OUTPUTS = {"out", "output", "outputs"}
_OUTPUTS = {*_ONLY_OUTPUTS, "fx", "res", "result"}
# Variables have other names than columns do. A "table" holds x too, so it names no output column,
# while in code "out" and "result" may hold anything.
TABLE_VARIABLE = r"""(?ix)
      table | box | truth | oracle | map | func | data | values  # These may be a part of the name.
    | (?<![a-z])lut | lut$                                       # But "solution" is no LUT.
    | outputs?$ | (?:^|_) (?:f|y|fx)$                            # These must end it.
"""
# An S-box is a table too, but f may be made of it. Only a list of these names is surely f itself.
VARIABLES_OF_F = {"f", "table", "values", "outputs"}
_INDEXES = {"", "index", "idx", "id", "row", "no", "no.", "nr", "#", "unnamed", "minterm"}
_REMARKS = {"note", "notes", "comment", "comments", "remark", "remarks", "description"}
_COUNTS = {"count", "counts", "shots", "frequency", "probability"}
# These words make a line a title. Others, such as "and" and "in", also name columns.
_PHRASE = {"of", "the", "for", "on", "per", "with", "is", "are", "my", "our", "table", "simon"}

_FUNCTION = re.compile(r"(?:(?:output|y ?=) ?)?([^\W\d_]+)[\d_{}]*[(\[.]x[)\].]")
# With or without these words, a name means the same column.
_SAYS_NOTHING = r"^(?:output|y ?=) ?(?=\w+\(x)| [(\[]?bin(?:ary)?[)\]]?$"
# Mathematica prints this before every result.
PROMPT = r"Out\[\d+\]"
_BUS = re.compile(r"\[(\d{1,5})(?:\.\.|:)(\d{1,5})\]")


@lru_cache(maxsize=1 << 14)
def stem(name: str) -> str:
    """Strip a column's name of its bit number, its letter case and its decoration.

    >>> [stem(name) for name in ("X_2", "F_1(X)", "in[3..0]", "x (binary)", "Unnamed: 0")]
    ['x', 'f(x)', 'in', 'x', 'unnamed']
    """
    text = unicodedata.normalize("NFKC", name[:200]).casefold().strip(" \"'`*$")
    if function := _FUNCTION.match(text):
        return f"{function[1]}(x)"
    return re.sub(r"^input (?=x\b)|\s*[(\[].*", "", text).rstrip("0123456789_{}: ")


def bus_width(name: str) -> int | None:
    """Return the number of bits that a name such as B[3..0] declares, or None."""
    bus = _BUS.search(name)
    return min(abs(int(bus[1]) - int(bus[2])), MAX_OUTPUT_BITS) + 1 if bus else None


def bus_bits(name: str, width: int) -> list[str]:
    """Name each bit of a column that holds `width` bits, from the left.

    >>> bus_bits("B[3..2]", 2), bus_bits("a", 2), bus_bits("a", 1)
    (['B[3]', 'B[2]'], ['a[1]', 'a[0]'], ['a'])
    """
    bus = _BUS.search(name)
    first, last = (int(bus[1]), int(bus[2])) if bus else (width - 1, 0)
    step = 1 if first < last else -1
    bits = [f"{_BUS.sub('', name)}[{bit}]" for bit in range(first, last + step, step)]
    return bits if width > 1 else [name]


def numbers_in(name: str) -> list[int]:
    """List the numbers in a name, by which columns such as q(0, 1) and c_10 are sorted."""
    return list(map(int, re.findall("[0-9]{1,9}", name)))


def is_input(name: str) -> bool:
    return stem(name) in _INPUTS


def is_output(name: str) -> bool:
    return stem(name) in _WEAK_OUTPUTS or _is_surely_output(stem(name))


def is_all_outputs(name: str) -> bool:
    """Tell whether a name, such as y or "outputs", says that a list holds outputs alone.

    Under a name such as f or "values", brackets may hold pairs of x and f(x) instead.
    """
    return stem(name) in {"y", *_ONLY_OUTPUTS}


def extending_another_output(titles: Sequence[str]) -> list[str]:
    """List the output columns whose names extend the name of another output column.

    Such a column, as "f(x) xor x" beside "f(x)", is probably scratch work and no part of f. A name
    that adds only a number does not count.

    >>> extending_another_output(["Output f(x)", "f(x) xor x"])
    ['f(x) xor x']
    >>> extending_another_output(["y", "y2"])
    []
    """
    bare = {name: re.sub(_SAYS_NOTHING, "", name.casefold()) for name in titles if is_output(name)}
    if not bare:
        return []
    shortest = min(bare, key=lambda name: (len(bare[name]), len(name)))
    return [name for name in bare if name != shortest and _adds_to(bare[shortest], bare[name])]


def _adds_to(base: str, name: str) -> bool:
    """Tell whether `name` is `base` again, or `base` followed by more than a number.

    >>> [_adds_to("y", name) for name in ("y", "y xor x", "y[2]", "yes")]
    [True, True, False, False]
    """
    if not name.startswith(base):
        return False
    added = name.removeprefix(base)
    goes_on_with_the_word = re.search(r"\w\Z", base) and added[:1].isalnum()
    is_only_a_number = re.fullmatch(r"[\d ._[\]]+", added)
    return not (goes_on_with_the_word or is_only_a_number)


def is_input_or_output(name: str) -> bool:
    return is_input(name) or is_output(name)


def is_index(name: str) -> bool:
    return stem(name) in _INDEXES and not name.isdigit()


def is_remark(name: str) -> bool:
    return stem(name) in _REMARKS


def is_count(name: str) -> bool:
    return stem(name) in _COUNTS


def is_title(words: Sequence[str]) -> bool:
    return any(word.casefold() in _PHRASE for word in words) or words[1:-1] == ["and"]


def split_by_names(names: Sequence[str]) -> tuple[list[int], list[int]] | None:
    """Return the places of the input columns and of the output columns, going by their names.

    Return None if the names leave any doubt.
    """
    stems = [stem(name) for name in names]
    columns = range(len(names))
    if "x" in stems and "f(x)" in stems:
        functions = [i for i in columns if stems[i].endswith("(x)")]
        # Beside Input X, the input may go on with Input Y.
        return [i for i in columns if re.fullmatch(r"x|input \w", stems[i])], functions

    outputs = [i for i in columns if is_output(names[i])]
    others = sorted(set(columns) - set(outputs))
    if not outputs or not others:
        return None
    one_kind_each = len(set(stems)) == 2
    is_indexed = others == [0] and is_index(names[0])
    if one_kind_each and (is_input(names[others[0]]) or is_indexed):
        return others, outputs
    if outputs[-1] < others[0] and all(_is_surely_output(stems[i]) for i in outputs):
        return others, outputs
    return None


def _is_surely_output(name_stem: str) -> bool:
    return name_stem in _OUTPUTS or name_stem.endswith("(x)")
