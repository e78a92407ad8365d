"""The import table: each layer uses only those below it."""

import ast

import pytest
from support import ROOT

PACKAGE = ROOT / "tableau_tutor"
MAY_IMPORT = {
    "model": [],
    "formats": ["model"],
    "engine": ["model"],
    "methods": ["engine"],
    "catalog": ["formats"],
    "analysis": ["methods", "catalog"],
    "plots": ["analysis"],
    "explain": ["plots"],
    "render": ["explain"],
    "practice": ["explain"],
}
FRONT_ENDS = {"widgets", "cli"}


def below(layer):
    return {layer}.union(*map(below, MAY_IMPORT[layer]))


def imported_layers(path):
    package = ["tableau_tutor", *path.relative_to(PACKAGE).parts[:-1]]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            level, module = getattr(node, "level", 0), getattr(node, "module", None)
            base = (package[: len(package) - level + 1] if level else []) + (
                module.split(".") if module else []
            )
            for alias in node.names:
                top, layer, *_ = [*base, *alias.name.split("."), "__init__"]
                if top == "tableau_tutor":
                    yield layer


def test_every_folder_is_in_the_table():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == MAY_IMPORT.keys() | FRONT_ENDS


def test_the_scan_sees_imports():
    assert {"engine", "model", "methods"} == set(imported_layers(PACKAGE / "methods" / "solve.py"))


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_what_it_may(layer):
    found = [(path.name, used) for path in (PACKAGE / layer).rglob("*.py") for used in imported_layers(path)]
    assert [pair for pair in found if pair[1] not in below(layer)] == []
