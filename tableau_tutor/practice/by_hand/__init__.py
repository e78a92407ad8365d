"""Pivoting by hand, with no front end: what a choice does, why it is a mistake, and hints."""

from .attempt import Attempt
from .reply import Reply

__all__ = ["Attempt", "Reply"]
