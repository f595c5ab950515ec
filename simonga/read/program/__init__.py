"""A program: which part of it is f, and whether its other code could make another f."""
