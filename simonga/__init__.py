"""Simon's algorithm in geometric algebra, run exactly on a truth table."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Multivector",
    "SimongaError",
    "TruthTable",
    "circuit_table",
    "decode",
    "explain",
    "final_multivector",
    "read_table",
    "solve",
]
__version__ = "1.8.0"

if TYPE_CHECKING:
    from simonga.algebra.multivector import Multivector
    from simonga.api import decode, explain
    from simonga.errors import SimongaError
    from simonga.read.entry import circuit_table, read_table
    from simonga.simon.pipeline import final_multivector
    from simonga.simon.solver import solve
    from simonga.table import TruthTable
else:
    # The public names are loaded on first use, so that the command line can set itself up before
    # NumPy is imported.
    _HOMES = {
        "Multivector": "algebra.multivector",
        "SimongaError": "errors",
        "TruthTable": "table",
        "circuit_table": "read.entry",
        "decode": "api",
        "explain": "api",
        "final_multivector": "simon.pipeline",
        "read_table": "read.entry",
        "solve": "simon.solver",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'simonga' has no attribute {name!r}")
        return getattr(import_module(f"simonga.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
