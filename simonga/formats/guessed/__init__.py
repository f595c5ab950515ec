"""Everything else: text is cut into a sheet, readings propose, and the judge decides."""
