import os
from pathlib import Path

# The test runner already has a process on every core.
os.environ.setdefault("FISHWAY_CORES", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Builds in different scratch folders share one set of compiled kernels.
os.environ.setdefault("NUMBA_CACHE_DIR", str(Path(__file__).parents[2] / ".numba_cache"))
# And one parse of the project, which is kept under the project's digest.
os.environ.setdefault("FISHWAY_SHARED_CACHE", str(Path(os.environ["NUMBA_CACHE_DIR"], "shared")))


def pytest_collection_modifyitems(items):
    """The whole builds go first, so that no core is left waiting for one at the end."""
    items.sort(key=lambda item: item.path.parent.name != "pipeline")
