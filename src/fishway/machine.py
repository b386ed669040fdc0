"""How much of the machine a build may use."""

import os
import sys

# A pool of more processes cannot be waited on there.
_MOST_ON_WINDOWS = 61


def cores() -> int:
    """`FISHWAY_CORES`, or else all that this process may run on."""
    given = os.environ.get("FISHWAY_CORES", "")
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    count = (int(given) if given.isdecimal() else 0) or usable or 1
    return min(count, _MOST_ON_WINDOWS) if is_windows() else count


def is_windows() -> bool:
    return sys.platform == "win32"


def long_path(absolute: str) -> str:
    """Windows refuses a path of 260 characters unless it is written so."""
    if not is_windows() or absolute.startswith("\\\\?\\"):
        return absolute
    return "\\\\?\\" + ("UNC" + absolute[1:] if absolute.startswith("\\\\") else absolute)


def memory_limit() -> str:
    """What DuckDB may hold before it works from disk."""
    return os.environ.get("FISHWAY_MEMORY") or "4GB"
