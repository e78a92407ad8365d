"""Numbers, problems and their standard forms."""
