"""The keyword arguments that the library adds to a message."""

import pytest

from simonga.keywords import with_keywords


@pytest.mark.parametrize(
    ("option", "keyword"),
    [
        ("--output-bits 3", "output_bits=3"),
        ("--radix 16", "radix=16"),
        ("-n 4", "n=4"),
        ("--inputs 3", 'inputs="3"'),
        ("--outputs 1-3", 'outputs="1-3"'),
        ("--layout list", 'layout="list"'),
    ],
)
def test_a_value_is_written_with_the_type_that_its_keyword_takes(option, keyword):
    assert with_keywords(f"pass {option}") == f"pass {option} (in Python: {keyword})"
