"""Fingerprints that tell a cache when its contents are out of date or damaged."""

import hashlib
import sys
from collections.abc import Collection
from functools import cache
from importlib.metadata import version
from pathlib import Path

_LIBRARIES = (
    *("altair", "arviz", "dbt-core", "dbt-duckdb", "duckdb", "great-expectations", "jinja2"),
    *("numba", "numpy", "nutpie", "openpyxl", "pandas", "pyarrow", "scipy", "statsmodels"),
)


def digest_of_file(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def digest_of(*parts: object) -> str:
    return hashlib.sha256("\x1f".join(map(str, parts)).encode(errors="surrogatepass")).hexdigest()


def digest_of_files(root: Path, parts: Collection[str], suffixes: Collection[str]) -> str:
    """Of the names and bytes of the files that are, or are under, these parts of a folder."""
    found = {path for part in parts for path in (root / part, *(root / part).rglob("*"))}
    files = sorted(path for path in found if path.suffix in suffixes)
    return digest_of(*((p.relative_to(root).as_posix(), digest_of_file(p)) for p in files))


@cache
def digest_of_code(packages: tuple[str, ...], libraries: tuple[str, ...]) -> str:
    """Changes with any edit to these packages of fishway, so nobody has to remember a version."""
    sources = digest_of_files(
        Path(__file__).parent, packages, (".py", ".sql", ".html", ".css", ".js")
    )
    return digest_of(sources, *map(version, libraries))


@cache
def digest_of_package() -> str:
    """Changes with any of fishway's Python, and with the libraries that it runs on."""
    parts = tuple(
        p.name for p in sorted(Path(__file__).parent.iterdir()) if p.name != "dbt_project"
    )
    return digest_of(digest_of_code(parts, _LIBRARIES), sys.version)
