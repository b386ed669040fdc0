"""Figures computed draw by draw from other estimates, whose standing they inherit."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from fishway.estimators.estimate import Estimate, Floats


def derive(method: str, formula: Callable[..., Floats], *parts: Estimate) -> Estimate:
    """`formula` of the parts' draws; not estimable if any part is."""
    if missing := [part.status_note or "" for part in parts if part.draws is None]:
        return Estimate.not_estimable(method, " ".join(dict.fromkeys(missing)))
    result = Estimate.from_draws(method, formula(*(part.draws for part in parts)))
    for status, note in dict.fromkeys((part.status, part.status_note) for part in parts):
        result = result.marked(status, note)
    return result


def add(method: str, parts: Iterable[Estimate]) -> Estimate:
    return derive(method, lambda *draws: sum(draws), *parts)
