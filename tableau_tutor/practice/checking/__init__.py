"""Marking a student's own tableaus.

    text -> typed tableaus (reading) -> what each name stands for (matching) -> marked sheets (marker)

`arithmetic`, `choices` and `ending` each know one family of mistakes, and `report` lays out the result.
"""

from .marking import RULES, Marking, check_work
from .sheet import Mistake

__all__ = ["RULES", "Marking", "Mistake", "check_work"]
