"""From a path, a pipe or an open file to bytes and text."""
