"""The web page that steps through the pipeline, and only shows numbers that Python computed."""
