"""Numba runs whatever machine code it finds, so only what a finished build left is kept."""

from contextlib import suppress
from pathlib import Path

from fishway.digests import digest_of_file

_DIGESTS = "kernels.sha256"


def record_kernels(cache: Path) -> None:
    (cache / _DIGESTS).write_text("\n".join(_kernels(cache).values()))


def drop_unrecorded_kernels(cache: Path) -> None:
    listed = cache / _DIGESTS
    known = listed.read_text(errors="replace") if listed.exists() else ""
    for kernel, digest in _kernels(cache).items():
        if digest not in known:
            kernel.unlink(missing_ok=True)


def _kernels(cache: Path) -> dict[Path, str]:
    digests = {}
    for kernel in cache.glob("kernels/**/*.nb[ic]"):
        with suppress(FileNotFoundError):  # Another build may share the folder.
            digests[kernel] = digest_of_file(kernel)
    return digests
