"""The pivot rules and the ways to start, one file for each, and `solve`, which puts them together."""
