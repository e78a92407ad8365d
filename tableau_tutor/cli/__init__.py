"""The ``tableau-tutor`` command."""

from .main import main

__all__ = ["main"]
