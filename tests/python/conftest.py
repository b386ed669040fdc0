import os
from pathlib import Path

# Builds in different scratch folders share one set of compiled kernels.
os.environ.setdefault("NUMBA_CACHE_DIR", str(Path(__file__).parents[2] / ".numba_cache"))
