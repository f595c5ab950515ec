"""Formats with a grammar of their own. Nothing here guesses, or imports what does."""
