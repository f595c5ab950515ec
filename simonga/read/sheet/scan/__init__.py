r"""The scanner cuts text into a sheet of cells. docs/architecture.md follows a file through it.

>>> from simonga.read.sheet.scan.lines import sheet_of
>>> sheet_of("x, f(x)\n0, 1\n1, 0").columns
[<x: 0 1>, <f(x): 1 0>]
"""
