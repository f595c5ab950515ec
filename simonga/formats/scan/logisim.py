"""Logisim's memory images: hex words in order, where 4*7 is four sevens."""

import re

from simonga.errors import SimongaError, counted, quote
from simonga.formats.digits import Digits
from simonga.formats.sheet import ENTRIES, Column, Sheet
from simonga.formats.source.comments import Statements
from simonga.formats.source.text import Text
from simonga.limits import check_row_count

SIGNATURE = re.compile(r"\s*v2\.0 raw\b")
_WORD = re.compile(r"(?:([0-9]{1,18})\*)?([0-9a-fA-F]{1,16})")


def image_sheet(text: Text, stated: Statements) -> Sheet:
    words, counts, total = [], [], 0
    for number, line in text.lines():
        if stated.take_comment(line, number) or SIGNATURE.match(line):
            continue
        for word in line.partition("#")[0].split():
            if not (found := _WORD.fullmatch(word)):
                raise SimongaError("bad-value", f"{quote(word)} is not a hex word", number)
            words.append(found[2])
            counts.append(int(found[1] or 1))
            total += counts[-1]
            check_row_count(total)
    if not total:
        raise SimongaError("missing-rows", "the image holds no words")
    size, notes = max(2, 1 << (total - 1).bit_length()), []
    # An image that ends in a zero was written in full.
    if size > total or int(words[-1], 16):
        added = (
            f"added {counted(size - total, 'zero')} to reach" if size > total else "took it to have"
        )
        notes.append(
            f"Logisim leaves out the zeros at the end of an image; {added} {size:,} words, "
            "so if the memory is larger, write the rest out, as in 8*0"
        )
    runs = Digits.from_cells([*words, "0"], "0x")
    counts.append(size - total)
    digits = Digits(runs.values.repeat(counts), runs.lengths.repeat(counts), 16, "0x")
    return Sheet([Column("f(x)", [digits], ENTRIES)], title="a Logisim memory image", notes=notes)
