"""Fingerprints that tell a cache when its contents are out of date or damaged."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path


def digest_of_file(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def digest_of(*parts: object) -> str:
    return hashlib.sha256("\x1f".join(map(str, parts)).encode(errors="surrogatepass")).hexdigest()


@cache
def digest_of_code(packages: tuple[str, ...], libraries: tuple[str, ...]) -> str:
    """Changes with any edit to these packages of fishway, so nobody has to remember a version."""
    root = Path(__file__).parent
    sources = sorted(
        path
        for package in packages
        for path in (root / package).rglob("*")
        if path.suffix in (".py", ".sql")
    )
    return digest_of(*map(digest_of_file, sources), *map(version, libraries))
