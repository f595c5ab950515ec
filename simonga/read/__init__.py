"""The four ways in: tables, formulas, circuits and counts. None knows of the algebra."""
