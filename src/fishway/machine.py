"""How much of the machine a build may use."""

import os


def cores() -> int:
    """`FISHWAY_CORES`, or else all that this process may run on."""
    given = os.environ.get("FISHWAY_CORES", "")
    if given.isdecimal() and int(given) > 0:
        return int(given)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def memory_limit() -> str:
    """What DuckDB may hold before it works from disk."""
    return os.environ.get("FISHWAY_MEMORY") or "4GB"
