"""From a path, a folder, a pipe or an open file to bytes and text."""
