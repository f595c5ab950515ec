r"""The LaTeX that `run --latex` prints can be read back, once its table is all that is left.

That table may stand in several blocks, and the grid of amplitudes below it looks like a second one.

>>> block = "x & {} \\\\ \\hline\nf(x) & {}\n".format
>>> text = "The function in \\texttt{t}\n" + block("00 & 01", "1 & 0") + block("10 & 11", "1 & 0")
>>> print(with_only_its_table(text).strip())
The function in \texttt{t}
x & 00 & 01 & 10 & 11 \\ \hline
f(x) & 1 & 0 & 1 & 0
"""

import re

_SIGNATURE = "The function in \\texttt{"
_BLOCK = re.compile(r"(?m)^x & ([01 &]+) \\\\ \\hline\nf\(x\) & ([01 &]+)$")
_GRID = re.compile(r"(?m)^X \\backslash y &.*(?:\n[01]+ &.*)*")


def with_only_its_table(text: str) -> str:
    """Reduce the LaTeX that simonga printed to one truth table, and leave other text as it is.

    The table's blocks are joined into the first, and the grid of amplitudes is blanked. Every line
    keeps its number.
    """
    if _SIGNATURE not in text or not (blocks := list(_BLOCK.finditer(text))):
        return text
    inputs, outputs = (" & ".join(block[side] for block in blocks) for side in (1, 2))
    below = _BLOCK.sub("\n", text[blocks[0].end() :])
    below = _GRID.sub(lambda grid: "\n" * grid[0].count("\n"), below)
    return f"{text[: blocks[0].start()]}x & {inputs} \\\\ \\hline\nf(x) & {outputs}{below}"
