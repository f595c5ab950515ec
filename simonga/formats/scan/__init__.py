"""Second stage: from text, an array or a workbook to a sheet of cells."""
