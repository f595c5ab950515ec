"""The page that steps through the pipeline. Python computes its numbers, and it only shows them."""
