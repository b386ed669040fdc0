"""Figures computed draw by draw from other estimates, whose standing they inherit."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from fishway.estimators.caveats import Caveats, Part, inherited_caveats, reversed_caveats
from fishway.estimators.estimate import Estimate, Floats


def derive(method: str, formula: Callable[..., Floats], *parts: Estimate) -> Estimate:
    """`formula` of the parts' draws; not estimable if any part is."""
    if missing := [part for part in parts if part.draws is None]:
        return Estimate(method).with_caveats(_caveats_of(missing))
    result = Estimate.from_draws(method, formula(*(part.draws for part in parts)))
    return result.with_caveats(_caveats_of(parts))


def add(method: str, parts: Iterable[Estimate], names: Iterable[str] = ()) -> Estimate:
    """Given the parts' `names`, a doubt about a small part is none about the sum."""
    terms, names = list(parts), list(names)
    total = derive(method, lambda *draws: sum(draws), *terms)
    if total.draws is None or not names:
        return total
    sized = [Part(n, term.upper or 0, term.caveats) for n, term in zip(names, terms, strict=True)]
    return Estimate.from_draws(method, total.draws).with_caveats(inherited_caveats(sized))


def opposing(part: Estimate) -> Estimate:
    """As a divisor, or a term that is subtracted."""
    if part.draws is None:
        return part
    same = Estimate.from_draws(part.method, part.draws, point=part.estimate)
    return same.with_caveats(reversed_caveats(part.caveats))


def _caveats_of(parts: Sequence[Estimate]) -> Caveats:
    return tuple(caveat for part in parts for caveat in part.caveats)
