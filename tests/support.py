import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
BUDGETS = ROOT / "budgets"
COMMAND = [sys.executable, "-m", "budgetkit"]
# The published examples are much alike in form, so tests of the form take every fifth.
VARIED = [
    path for at, path in enumerate(sorted(BUDGETS.glob("*/*.yaml"))) if path.parent.name != "published" or at % 5 == 0
]
IS_WINE = sys.platform == "win32" and "WINEPREFIX" in os.environ
TRIALS = ["gum", "monte-carlo"]


def example(name):
    (path,) = BUDGETS.glob(f"*/{name}" if "." in name else f"*/{name}.yaml")
    return path


def near(x, tolerance):
    return pytest.approx(x, abs=tolerance, rel=0)


def rows(result):
    return {row["name"]: row for row in result["gum"]["budget"]}


def codes(record):
    return [warning["code"] for warning in record["warnings"]]


def correlation(record, a, b, method="gum"):
    names = record["correlation"]["names"]
    return record["correlation"][method][names.index(a)][names.index(b)]


def missing(reason):
    """`.ci/run` installs every program, so there a test may not be skipped for want of one."""
    (pytest.fail if os.environ.get("BUDGETKIT_NO_SKIPS") else pytest.skip)(reason)


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or missing(f"{names[0]} is not installed")


def link(name, target):
    """Windows needs a privilege for it, and Wine only pretends."""
    with suppress(OSError):
        os.symlink(target, name, os.path.isdir(target))
    if not os.path.islink(name):
        missing("no symbolic link can be made here")


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    return subprocess.run([program("git"), *identity, *arguments], check=True, capture_output=True, text=True).stdout


def commit():
    if not Path(".git").exists():
        git("init", "-q")
    git("add", "-A")
    git("commit", "-qm", "state")


def flattened(record, path=""):
    if isinstance(record, dict | list):
        pairs = record.items() if isinstance(record, dict) else enumerate(record)
        return {key: leaf for name, part in pairs for key, leaf in flattened(part, f"{path}/{name}").items()}
    return {path: record}
