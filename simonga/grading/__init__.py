"""Which files `verify` checks, which reference each is held to, and whose table is missing."""
