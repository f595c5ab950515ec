import gc
from pathlib import Path

import pytest

from simonga import read_table


def pytest_collection_finish():
    # Or each collection of garbage would walk through all of Qiskit and pandas.
    gc.freeze()


@pytest.fixture
def read(tmp_path):
    """Read a table from text or bytes."""

    def read(content, **options):
        path = tmp_path / "table"
        # A new file is written far faster than an old one is cut short.
        path.unlink(missing_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, **options)

    return read


@pytest.fixture
def files(tmp_path, monkeypatch):
    """Write files by their paths, in a folder of their own."""
    monkeypatch.chdir(tmp_path)

    def files(contents):
        for name, text in contents.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text, "utf-8")

    return files
