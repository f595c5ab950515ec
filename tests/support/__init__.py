"""What the tests share: makers of inputs, and the references that results are held to."""
