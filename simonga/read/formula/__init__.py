"""A function that is given as a formula. Nothing here runs the user's text as code."""
