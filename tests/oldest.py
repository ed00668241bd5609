"""Installs the oldest release of each dependency that pyproject.toml allows."""

import subprocess
import sys
import tomllib
from pathlib import Path

if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    # The newest pandas does not load on the oldest numpy.
    pandas = [each for each in project["optional-dependencies"]["test"] if each.startswith("pandas")]
    pins = [requirement.replace(">=", "==") for requirement in project["dependencies"] + pandas]
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", *pins], check=True)
