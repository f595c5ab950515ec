"""The four ways in: tables, formulas, circuits and counts. Knows nothing of algebra."""
