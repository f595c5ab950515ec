import gc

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
