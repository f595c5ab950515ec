"""First stage: from a path, a pipe or an open file to text."""
