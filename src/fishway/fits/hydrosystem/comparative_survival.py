"""One study group's migration year, from its distinct histories."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from fishway.estimators.caveats import weak_if_it_matters
from fishway.estimators.estimate import Estimate, Ints
from fishway.estimators.hydrosystem.cohort import Cohort, Design, Fate
from fishway.estimators.hydrosystem.comparative_survival import Weighting, estimate_cohort
from fishway.estimators.hydrosystem.figures import Key, Result
from fishway.fits.hydrosystem.doubts import days_uncounted, with_doubts
from fishway.fits.hydrosystem.rows import figure_row
from fishway.fits.studies import Row, Study

_SPILLED = 4
BY_TAG_DAYS = "tag_weighted_days"
KEEP_DRAWS = ("sar", "tir", "differential_delayed_survival", "in_river_survival")
NEED_ALL_ADULTS = (
    "sar",
    "tir",
    "differential_delayed_survival",
    "system_survival",
    "ocean_survival",
    "first_year_ocean_survival",
    "ocean_age_share",
    "upstream_success",
)


def fit(study: Study) -> Iterator[Row]:
    about = study.about
    incomplete = (
        f"Incomplete: adults can return until {about['returns_complete_on']}, "
        "and the data end earlier."
    )
    for found in (*_results(study), *_counted_shares(about)):
        result = with_doubts(found, about, study["histories"])
        is_incomplete = about["returns_incomplete"] and result.key.metric in NEED_ALL_ADULTS
        if result.key.metric not in KEEP_DRAWS:
            result = replace(result, estimate=result.estimate.without_draws())
        yield figure_row(
            study,
            result,
            incomplete if is_incomplete else None,
            in_means=about["in_means"],
            regression=about["regression"],
        )


def _results(study: Study) -> list[Result]:
    about, histories, design = study.about, study["histories"], _design(study.about)
    if why := _obstacle(histories, about["n_strata"]):
        jacks = "included" if design.has_jacks else "not_applicable"
        key = Key("sar", design.dams[0], design.adult_sites[-1], "overall", jacks)
        return [Result(key, Estimate.not_estimable("css", why))]

    fates = _digits(histories["dam_fates"])
    cohort = Cohort(
        fates=np.where(fates == _SPILLED, Fate.UNDETECTED, fates),
        spilled=fates == _SPILLED,
        in_group_t=histories["in_group_t"].to_numpy(),
        seen_in_estuary=histories["seen_in_estuary"].to_numpy(),
        found_on_colony=histories["found_on_colony"].to_numpy(),
        held_over=histories["held_over"].to_numpy(),
        ocean_age=histories["ocean_age"].to_numpy(np.int64),
        seen_as_adult=_digits(histories["ladders_passed"]) == 1,
    )
    weighting = None
    if about["n_strata"]:
        tags = histories.groupby("stratum")["n_fish"].transform("sum")
        weighting = Weighting(
            strata=pd.factorize(histories["stratum"])[0],
            fish_per_tag=(histories["smolts_released"] / tags).to_numpy(),
            by_draws=about["weighted_bootstrap"] == "weighted_draws",
        )
    return estimate_cohort(
        cohort,
        histories["n_fish"].to_numpy(np.float64),
        design,
        study.generator("hydrosystem"),
        replicates=about["replicates"],
        weighting=weighting,
        exact_below=about["exact_limits_below"],
    )


def _obstacle(histories: pd.DataFrame, n_strata: int) -> str | None:
    if histories.empty:
        return "No tag fits the group's species, origin, sites, dates and lengths."
    if n_strata and histories["stratum"].isna().any():
        return "The group has stratum sizes, but some of its tags are in none of those strata."
    if histories["stratum"].nunique() < n_strata:
        return "One of the group's strata has a size but no tags."
    return None


def _design(about: Row) -> Design:
    return Design(
        dams=tuple(about["dams"]),
        collectors=about["collectors"],
        adult_sites=tuple(about["adult_sites"]),
        youngest_adult_age=about["youngest_adult_age"],
        oldest_ocean_age=about["oldest_ocean_age"],
        survival_form=about["survival_form"],
        river_km=tuple(about["river_km"]),
        in_river_category=about["in_river_category"],
        run_shares_transported=tuple(about["run_shares_transported"]) or _run_shares(about),
        removal_survival=about["removal_survival"],
        lower_river_survival=about["lower_river_survival"],
        lower_river_by_age=dict(
            zip(about["lower_river_ages"] or (), about["lower_river_survivals"] or (), strict=True)
        ),
        barge_survival=about["barge_survival"],
        subadult_survival=about["subadult_survival"],
    )


def _run_shares(about: Row) -> tuple[float, ...] | None:
    """From transport counts. A dam that collected none of the tags would have barged none."""
    shares = dict(zip(about["counted_dams"] or (), about["counted_shares"] or (), strict=True))
    if not shares or None in shares.values():
        return None
    return tuple(shares.get(dam, 0.0) for dam in about["dams"][: about["collectors"]])


def _counted_shares(about: Row) -> Iterator[Result]:
    columns = (about[name] or () for name in ("counted_dams", "counted_shares", "shares_uncounted"))
    for dam, share, uncounted in zip(*columns, strict=True):
        if share is None:
            why = "No transport count is of a day on which the dam collected the group's tags."
            estimate = Estimate.not_estimable(BY_TAG_DAYS, why, "no_data")
        else:
            estimate = Estimate(BY_TAG_DAYS, share)
        if share is not None and uncounted:
            status = weak_if_it_matters(uncounted * max(share, 1 - share), share)
            estimate = estimate.marked(status, days_uncounted(uncounted), "gap_in_season")
        yield Result(Key("collected_share_transported", dam, dam), estimate)


def _digits(histories: pd.Series) -> Ints:
    return np.array([list(history) for history in histories], dtype=np.int64)
