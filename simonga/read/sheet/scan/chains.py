"""A chain of equalities stands for a row for each of its inputs.

>>> unchained("f(00) = f(10) = 11")
['f(00) = 11', 'f(10) = 11']
"""

import re

_ARGUMENT = r"(?: ?\([^()=]*+\)|(?:\[[^][=]*+\])++)"
_EQUALS = r"[\s$`*]*+[&:]?==?[\s$`*&]*+"
_CHAIN = re.compile(rf"(?<!\w)([^\W\d]\w*+'?){_ARGUMENT}({_EQUALS})(?:\1{_ARGUMENT}{_EQUALS})*+")


def unchained(line: str) -> list[str]:
    """Split a line with a chain such as f(0) = f(3) = 1 into one line for each input.

    Each new line keeps what stands before and after its chain. A line without a chain stays whole.

    >>> unchained("- f(0) = f(3) = 1; f(1) = 0")
    ['- f(0) = 1; ', '- f(3) = 1; ', '- f(1) = 0']
    """
    may_be_one = line.count("=") > 1 and ("(" in line or "[" in line)
    chains = list(_CHAIN.finditer(line)) if may_be_one else []
    if not chains or all(chain.end() == chain.end(2) for chain in chains):
        return [line]
    lead, ends = line[: chains[0].start()], [chain.start() for chain in chains[1:]]
    return [
        f"{lead}{chain[1]}{argument}{chain[2]}{line[chain.end() : end]}"
        for chain, end in zip(chains, [*ends, len(line)], strict=True)
        for argument in re.findall(_ARGUMENT, chain[0])
    ]
