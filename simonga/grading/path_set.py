"""Finds which of many named folders holds a path, without going through them all."""

import os
from collections.abc import Iterable


class PathSet:
    """Paths of files and folders, in which the one that holds another path can be looked up.

    Paths are compared as they are spelt.

    >>> folders = PathSet(["class/", "class/ada/"])
    >>> folders.holder_of("class/ada/a.csv"), folders.holder_of("classes/a.csv")
    ('class/', None)
    """

    def __init__(self, paths: Iterable[str]) -> None:
        self._by_prefix: dict[str, tuple[int, str]] = {}
        for order, path in enumerate(paths):
            prefix = path if path.endswith(("/", os.sep)) else path + os.sep
            self._by_prefix.setdefault(prefix, (order, path))
        self._lengths = set(map(len, self._by_prefix))

    def holder_of(self, path: str) -> str | None:
        """Return the first of these paths that is `path` or has it below, or None."""
        path += os.sep
        holders = filter(None, (self._by_prefix.get(path[:length]) for length in self._lengths))
        return min(holders, default=(0, None))[1]

    def holds(self, path: str) -> bool:
        return bool(self._by_prefix) and self.holder_of(path) is not None
