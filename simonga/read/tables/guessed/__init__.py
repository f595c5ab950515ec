"""Which columns of a sheet are x and f(x): guesses propose, and the judge decides."""
