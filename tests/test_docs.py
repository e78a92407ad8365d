"""The README's examples run, and the book covers the public names."""

import doctest
import re
import shlex

import pytest
from click.testing import CliRunner
from support import ROOT

import tableau_tutor as tt
from tableau_tutor.cli.main import commands

README = (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_python_examples_of_the_readme(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = "\n".join(re.findall(r"```pycon\n(.*?)```", README, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(source, {}, "README.md", None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS).run(test)
    assert result.attempted >= 5 and not result.failed


@pytest.mark.parametrize("line", re.findall(r"^tableau-tutor (?!lab)(.*?)(?:\s+#.*)?$", README, re.MULTILINE))
def test_the_commands_of_the_readme(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(commands, shlex.split(line), env={"TABLEAU_TUTOR_PROGRESS": "progress.json"})
    assert result.exit_code == 0 and result.stdout


def test_the_readme_links_to_every_page_of_the_book_and_to_nothing_else():
    pages = {path.relative_to(ROOT).as_posix() for path in ROOT.glob("book/[!_]*/*.md")}
    assert set(re.findall(r"\]\((book/[^)#]*\.md)", README)) == pages


def test_the_api_page_lists_every_public_name():
    page = (ROOT / "book" / "reference" / "api.md").read_text(encoding="utf-8")
    names = [*tt.__all__, *(f"plots.{name}" for name in tt.plots.__all__)]
    assert [name for name in names if not re.search(rf"(tableau_tutor|tt)\.{name}\b", page)] == []
    assert all(getattr(tt, name) is not None for name in tt.__all__)
