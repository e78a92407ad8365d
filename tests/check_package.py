"""Install the package in a new environment and use it away from the checkout.

    python tests/check_package.py [--git] [PYTHON]

By default a wheel is built and installed; with --git, the checkout's last commit is, from its file URL.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def check(python, from_git, folder):
    def run(*command, code=0):
        environment = {**os.environ, "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "LC_ALL": "C"}
        environment |= {"HOME": str(folder), "XDG_DATA_HOME": str(folder)} if "pip" not in command else {}
        done = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, text=True, errors="replace"
        )
        assert done.returncode == code, (
            f"{command} exited with {done.returncode}:\n{done.stdout}{done.stderr}"
        )
        return done.stdout + done.stderr

    run(python, "-m", "venv", "env")
    scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    inside, tutor = scripts / "python", scripts / "tableau-tutor"
    if not from_git:
        run(inside, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", "dist", ROOT)
    run(
        inside,
        "-m",
        "pip",
        "install",
        f"git+{ROOT.as_uri()}" if from_git else next(folder.glob("dist/*.whl")),
    )

    package = Path(run(inside, "-c", "import tableau_tutor; print(tableau_tutor.__path__[0])").strip())
    assert folder.resolve() in package.resolve().parents and (package / "py.typed").exists()
    assert "The minimum is z = -1/20" in run(tutor, "solve", "beale")
    run(tutor, "solve", "vitor-easton-2", "--rule", "double-pivot", "-o", "worked.pdf")
    assert (folder / "worked.pdf").read_bytes().startswith(b"%PDF")
    assert "modelling-1" in run(tutor, "exercises", "--list")
    run(
        inside,
        "-c",
        "import tableau_tutor as tt; tt.step_through('workshop'); tt.solve('diet').export('diet.html')",
    )
    # JupyterLab is an extra: without it the lessons are still copied, and the message says what to install.
    assert "pip install" in run(tutor, "lab", "lessons", code=2)
    lessons = [
        {path.name for path in place.glob("*.ipynb")} for place in (folder / "lessons", ROOT / "notebooks")
    ]
    assert lessons[0] and lessons[0] == lessons[1]
    return run(inside, "--version").strip()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", nargs="?", default=sys.executable)
    parser.add_argument("--git", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        version = check(arguments.python, arguments.git, Path(scratch))
    print(f"The {'git install' if arguments.git else 'wheel'} works on {version}.")
