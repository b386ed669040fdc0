"""Numba runs whatever machine code it finds, so only what a finished build left is kept."""

from pathlib import Path

from fishway.digests import digest_of_file

_DIGESTS = "kernels.sha256"


def record_kernels(cache: Path) -> None:
    (cache / _DIGESTS).write_text("\n".join(map(digest_of_file, _kernels(cache))))


def drop_unrecorded_kernels(cache: Path) -> None:
    listed = cache / _DIGESTS
    known = listed.read_text(errors="replace") if listed.exists() else ""
    for kernel in _kernels(cache):
        if digest_of_file(kernel) not in known:
            kernel.unlink()


def _kernels(cache: Path) -> list[Path]:
    return list(cache.glob("kernels/**/*.nb[ic]"))
