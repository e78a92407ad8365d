"""A document in each output format, one file for each."""
