"""Doubts about a figure. Its status and note follow from them, here as in macros/statistics."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from enum import StrEnum
from typing import Literal, NamedTuple

Pushes = Literal["low", "high", "either"]
# A doubt lowers a status only if it could move the figure by this share, or by a standard error.
MATERIAL_SHARE = 0.1


class Status(StrEnum):
    """An estimate's standing, from best to worst."""

    OK = "ok"
    MINIMUM = "minimum"
    WEAK = "weak"
    NOT_CONVERGED = "not_converged"
    NOT_ESTIMABLE = "not_estimable"


_DOUBTFUL = (Status.WEAK, Status.NOT_CONVERGED)
_OPPOSITE: dict[Pushes, Pushes] = {"low": "high", "high": "low", "either": "either"}


class Caveat(NamedTuple):
    """`caveat` is a code of the seed caveat_definitions, whose `mend` is the default."""

    caveat: str
    status: Status
    seen: str | None
    pushes: Pushes = "either"
    mend: str | None = None


Caveats = tuple[Caveat, ...]


class Part(NamedTuple):
    """A term of a sum, a mean or a regression. `size` is its weight in the result."""

    name: str
    size: float
    caveats: Caveats


def caveats_in(cell: Iterable[Mapping[str, str]] | None) -> Caveats:
    """From a cell of a table's column `caveats`."""
    rows = () if cell is None or isinstance(cell, float) else cell
    return tuple(Caveat(**{**row, "status": Status(row["status"])}) for row in rows)  # type: ignore[arg-type]


def status_of(caveats: Iterable[Caveat]) -> Status:
    return max((caveat.status for caveat in caveats), key=list(Status).index, default=Status.OK)


def seen_in(caveats: Iterable[Caveat]) -> str | None:
    return " ".join(dict.fromkeys(caveat.seen for caveat in caveats if caveat.seen)) or None


def matters(shift: float, estimate: float, se: float | None = None) -> bool:
    least = min(MATERIAL_SHARE * abs(estimate), se or float("inf"))
    return shift != 0 and not abs(shift) < least * (1 - 1e-9)


def weak_if_it_matters(shift: float, estimate: float, se: float | None = None) -> Status:
    return Status.WEAK if matters(shift, estimate, se) else Status.OK


def reversed_caveats(caveats: Iterable[Caveat]) -> Caveats:
    """Of a denominator or a subtracted term. One that is a minimum makes the result no minimum."""
    return tuple(_pushing(caveat, _OPPOSITE[caveat.pushes]) for caveat in caveats)


def unsigned_caveats(caveats: Iterable[Caveat]) -> Caveats:
    """Of an input that may push the result either way, as a point does a slope."""
    return tuple(_pushing(caveat, "either") for caveat in caveats)


def _pushing(caveat: Caveat, pushes: Pushes) -> Caveat:
    status = Status.WEAK if caveat.status == Status.MINIMUM else caveat.status
    return caveat._replace(status=status, pushes=pushes)


def inherited_caveats(parts: Sequence[Part]) -> Caveats:
    """Each caveat of the parts once, naming the parts that have it unless all do.

    Weak parts leave the whole ok while together they are under a tenth of it.
    """
    doubtful = sum(abs(part.size) for part in parts if status_of(part.caveats) in _DOUBTFUL)
    is_small = doubtful < MATERIAL_SHARE * sum(abs(part.size) for part in parts)
    inherited = []
    for caveat in dict.fromkeys(caveat for part in parts for caveat in part.caveats):
        names = [part.name for part in parts if caveat in part.caveats]
        is_of_all = len(names) == len(parts)
        if is_of_all or caveat.status != Status.OK:
            seen = caveat.seen if is_of_all else f"{_few(sorted(set(names)))}: {caveat.seen}"
            status = Status.OK if is_small and caveat.status in _DOUBTFUL else caveat.status
            inherited.append(caveat._replace(status=status, seen=seen))
    return tuple(inherited)


def _few(names: Sequence[str]) -> str:
    return ", ".join(names[:3]) + (f" and {len(names) - 3} more" if len(names) > 3 else "")
