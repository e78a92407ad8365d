"""Linear programming in exact fractions, with every pivot recorded and explained."""

from .analysis.cycles import replay_cycle
from .api import load, slope_algorithm, solve, tableau
from .catalog import example, examples, klee_minty
from .engine.certificates import DualSolution, Farkas, Ray
from .engine.run import Run, Stage, Status, Step
from .engine.tableau import Tableau
from .formats import parse, read
from .methods.classical import Dantzig
from .methods.custom import Choice, Pivots
from .methods.double_pivot import LongestStep
from .methods.dual_method import Dual
from .methods.registry import rules
from .model.errors import InputError, InputWarning
from .model.problem import Constraint, Problem, Variable
from .model.symbolic import OMEGA, M

__version__ = "0.1.0"

__all__ = [
    "OMEGA",
    "Choice",
    "Constraint",
    "Dantzig",
    "Dual",
    "DualSolution",
    "Farkas",
    "InputError",
    "InputWarning",
    "LongestStep",
    "M",
    "Pivots",
    "Problem",
    "Ray",
    "Run",
    "Stage",
    "Status",
    "Step",
    "Tableau",
    "Variable",
    "example",
    "examples",
    "klee_minty",
    "load",
    "parse",
    "read",
    "replay_cycle",
    "rules",
    "slope_algorithm",
    "solve",
    "tableau",
]
