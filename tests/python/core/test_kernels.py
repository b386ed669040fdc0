"""Cached machine code never outlives the source that it was made from."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from fishway.estimators import kernels

INNER = "from .kernels import kernel\n@kernel()\ndef prior():\n    return {}\n"
OUTER = """
from numba import types
from .inner import prior
from .kernels import callback, kernel

@kernel()
def density(x):
    return x + prior()

def entry(x):
    return x - prior()

def report():
    native = callback(entry, types.int64(types.int64))
    values = density(10), native.ctypes(10)
    print(*values, sum(density.stats.cache_hits.values()) + native.cache_hits)
"""


@pytest.fixture
def package(tmp_path):
    folder = tmp_path / "tiny"
    folder.mkdir()
    shutil.copy(kernels.__file__, folder)
    (folder / "outer.py").write_text(OUTER)
    (folder / "inner.py").write_text(INNER.format(1))
    return folder


def run(package, cache=None, between="pass"):
    """Both kernels' values, and how many came from the cache."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith("NUMBA_")}
    if cache:
        environment["NUMBA_CACHE_DIR"] = str(package.parent / cache)
    command = [sys.executable, "-B", "-c", f"import tiny.outer as o; {between}; o.report()"]
    return subprocess.check_output(command, cwd=package.parent, env=environment, text=True).strip()


@pytest.mark.parametrize("cache", [None, "shared"])
def test_a_change_in_a_called_file_is_seen_and_both_versions_stay_cached(package, cache):
    assert run(package, cache) == "11 9 0"
    (package / "inner.py").write_text(INNER.format(2))
    assert run(package, cache) == "12 8 0"
    (package / "inner.py").write_text(INNER.format(1))
    assert run(package, cache) == "11 9 2"


def test_nothing_is_cached_by_a_process_whose_sources_changed_under_it(package):
    assert run(package, between="open('tiny/inner.py', 'a').write('#')") == "11 9 0"
    assert not list(package.rglob("*.nb[ic]"))


def test_code_that_a_race_left_under_another_signatures_number_is_not_run(tmp_path):
    files = kernels._Files(str(tmp_path), "density", "stamp")
    files.save("integers", "code for integers")
    files.save("floats", "code for floats")
    shutil.copy(tmp_path / "density.2.nbc", tmp_path / "density.1.nbc")
    assert (files.load("integers"), files.load("floats")) == (None, "code for floats")


def test_no_estimator_uses_numbas_own_cache():
    sources = Path(kernels.__file__).parent.rglob("*.py")
    found = [path.name for path in sources if re.search(r"cache=True[,)]", path.read_text("utf-8"))]
    assert found == []
