"""A parsed expression as text that is the same under every version of Python.

`ast.unparse` alone will not do. The quotes that it puts inside an f-string depend on the version,
and it fails on a number of thousands of digits.

>>> print(spelled(ast.parse('''g(f'{x}: {format(g(x), "03b")}', 0b11)''')))
g(f'{x} {format(g(x), "")}', 3)
"""

import ast
from typing import Any

_LONGEST_DECIMAL_BITS = 64


def spelled(node: ast.AST) -> str:
    return ast.unparse(_simplified(node, is_in_a_field=False))


def _simplified(node: Any, is_in_a_field: bool) -> Any:
    """Copy a syntax tree, with its f-strings and long numbers turned into names.

    `ast.unparse` writes a name as it stands.
    """
    match node:
        case ast.Constant(int(number)) if number.bit_length() > _LONGEST_DECIMAL_BITS:
            return ast.Name(hex(number))
        case ast.Constant(str() | bytes()) if is_in_a_field:
            return ast.Name('""')
        case ast.JoinedStr(parts) if is_in_a_field:
            fields = [part.value for part in parts if isinstance(part, ast.FormattedValue)]
            return ast.Tuple(_simplified(fields, is_in_a_field))
        case ast.JoinedStr():
            return ast.Name(f"f'{_template(node)}'")
        case ast.AST():
            children = ast.iter_fields(node)
            return type(node)(**{key: _simplified(child, is_in_a_field) for key, child in children})
        case list():
            return [_simplified(item, is_in_a_field) for item in node]
    return node


def _template(part: ast.expr) -> str:
    """Write an f-string as its fields in braces, with a space for each run of its text."""
    match part:
        case ast.JoinedStr(parts):
            return "".join(map(_template, parts))
        case ast.FormattedValue(value, _, style):
            field = ast.unparse(_simplified(value, is_in_a_field=True))
            return f"{{{field}:{_template(style)}}}" if style else f"{{{field}}}"
    return " "
