"""The doubts that a river study's files raise, put on the figures that they could move."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import pandas as pd

from fishway.estimators.caveats import Caveat, Status, weak_if_it_matters
from fishway.fits.river.results import with_caveats
from fishway.fits.studies import Row, Study


def with_doubts(study: Study, rows: Iterable[Row]) -> Iterator[Row]:
    table = study.tables.get("doubts", pd.DataFrame()).astype(object)
    doubts = table.where(table.notna(), None).to_dict("records")
    found = list(rows)
    n_years = len({row["year"] for row in found if row["record"] == "estimate"} - {None})
    for row in found:
        if row.get("estimate") is None:
            yield row
            continue
        added = [each for doubt in doubts if (each := _caveat(row, doubt, max(n_years, 1)))]
        yield with_caveats(row, added)


def _caveat(row: Row, doubt: dict[Any, Any], n_years: int) -> Caveat | None:
    date, year = row.get("date"), row["year"]
    year = year if date is None else date.year
    if not _concerns(row, doubt) or (year and doubt["year"] not in (None, year)):
        return None
    share, seen, pushes, se = doubt["share"], doubt["seen"], doubt["pushes"], row["se"]
    if not year and doubt["year"]:
        # What is fitted to all years has one year's doubt in proportion.
        share, seen, se = share / n_years, f"{doubt['year']}: {seen}", None
    if row["record"] != "estimate":
        pushes = "either"
    status = weak_if_it_matters(share * row["estimate"], row["estimate"], se)
    if status is Status.OK and not year:
        return None
    return Caveat(doubt["caveat"], status, seen, pushes, doubt["mend"])


def _concerns(row: Row, doubt: dict[Any, Any]) -> bool:
    if doubt["cohort_start"]:
        return bool(row.get("date") == doubt["cohort_start"])
    if doubt["caveat"] == "odd_day" and row["record"] != "estimate":
        return row["response"] == "passage" and f"on {row['date']:%Y-%m-%d}" in doubt["seen"]
    if doubt["caveat"] == "season_cut_short" and row["record"] != "estimate":
        return row["record"] != "day" and row["response"] != "detection"
    if row["metric"] in ("adult_stage_survival", "brood_ocean_age_share"):
        return bool(doubt["caveat"] == "wrong_fish")
    is_of_smolts = row["metric"] in ("juvenile_stage_survival", "overwinter_survival")
    return not (is_of_smolts and doubt["caveat"] == "wrong_fish")
