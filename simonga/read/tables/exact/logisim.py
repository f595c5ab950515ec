"""Logisim's memory images: hex words in order, where 4*7 is four sevens."""

import re

from simonga.bits import needed_width, unsigned_array
from simonga.errors import SimongaError, counted, quote
from simonga.limits import check_row_count
from simonga.read.places import ENTRIES
from simonga.read.source.comments import Statements
from simonga.read.source.text import Text
from simonga.read.tables.coverage import Field, covered_table
from simonga.table import TruthTable

_WORD = re.compile(r"(?:([0-9]{1,18})\*)?([0-9a-fA-F]{1,16})")


def image_table(text: Text, stated: Statements, m: int | None) -> TruthTable:
    words, counts, total = [], [], 0
    for number, line in text.lines():
        if stated.take_comment(line, number) or line.lstrip().startswith("v2.0 raw"):
            continue
        for word in line.partition("#")[0].split():
            if not (found := _WORD.fullmatch(word)):
                raise SimongaError("bad-value", f"{quote(word)} is not a hex word", number)
            words.append(int(found[2], 16))
            counts.append(int(found[1] or 1))
            total += counts[-1]
            check_row_count(total)
    if not total:
        raise SimongaError("missing-rows", "the image holds no words")
    size, notes = max(2, 1 << (total - 1).bit_length()), []
    # An image that ends in a zero was written in full.
    if size > total or words[-1]:
        added = (
            f"added {counted(size - total, 'zero')} to reach" if size > total else "took it to have"
        )
        notes.append(
            f"Logisim leaves out the zeros at the end of an image; {added} {size:,} words, "
            "so if the memory is larger, write the rest out, as in 8*0"
        )
    values = unsigned_array([*words, 0]).repeat([*counts, size - total])
    outputs = Field(values, needed_width(values), 16, notes=tuple(notes))
    return covered_table(None, outputs, m, "a Logisim memory image", ENTRIES)
