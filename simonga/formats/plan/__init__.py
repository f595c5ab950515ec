"""Third stage: what the columns of a sheet mean, and the table that they make."""
