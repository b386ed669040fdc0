"""A juvenile run's survival and detection down its chain of sites."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from fishway.estimators.caveats import weak_if_it_matters
from fishway.estimators.estimate import Estimate, Ints, Status
from fishway.estimators.juveniles import cormack_jolly_seber as cjs
from fishway.estimators.juveniles.cjs_goodness_of_fit import history_effect
from fishway.estimators.juveniles.release_survival import METHOD, estimate_survival, with_draws
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study

_CENSOR = "Set transported_smolts to censored."
SURVIVAL_ROWS = pa.schema(
    {
        **{field.name: field.type for field in ESTIMATE_ROWS},
        "from_site": pa.string(),
        **dict.fromkeys(("occasion", "degrees_of_freedom"), pa.int32()),
        **dict.fromkeys(("n_released", "n_detected"), pa.int64()),
        "covariances": pa.list_(pa.float64()),
        **dict.fromkeys(
            ("deviance", "chi_square", "p_value", "c_hat", "variance_inflation"), pa.float64()
        ),
    }
)


def survival(study: Study) -> Iterator[Row]:
    for group in study.about["origins"]:
        if len(group["sites"]) > 1:
            yield from _of_group(study, group)
        else:
            yield _never_detected(study, group["origin"], group["sites"][0], group["histories"])


def _of_group(study: Study, group: Row) -> Iterator[Row]:
    origin, sites, histories = group["origin"], group["sites"], group["histories"]
    cells = study["m_arrays"].query("origin == @origin")
    counts = cjs.m_array_from_cells(
        cells.release_occasion, cells.next_occasion, cells.n_fish, len(sites)
    )
    fish = [history["n_fish"] for history in histories]
    result = estimate_survival(counts, history_effect(_coded(histories, len(sites)), fish))

    def row(metric: str, figure: Estimate, start: int, end: int, **more: object) -> Row:
        if start == 0 and metric != "detection_probability":
            figure = _with_unseen_tags_noted(figure, study)
        return study.row(
            metric,
            _with_removals_noted(figure, group, start, end),
            diagnostics=None,
            origin=origin,
            place=sites[end],
            from_site=sites[start],
            occasion=end,
            n_released=int(counts[start].sum()),
            n_detected=int(counts[:, end - 1].sum()),
            p_value=result.goodness.p_value,
            c_hat=result.goodness.c_hat,
            variance_inflation=result.variance_inflation,
            **vars(result.goodness),
            **more,
        )

    for start, reach in enumerate(result.reaches):
        end = start + 1
        covariances = None if reach.se is None else result.covariance[start].tolist()
        cumulative = with_draws(result.cumulative[start], study.generator(origin, sites[end]))
        yield row("reach_survival", reach, start, end, covariances=covariances)
        yield row("cumulative_survival", cumulative, 0, end)
        yield row("detection_probability", result.detection[start], start, end)
    yield row("survival_and_detection", result.last_product, len(sites) - 2, len(sites) - 1)


def _with_unseen_tags_noted(figure: Estimate, study: Study) -> Estimate:
    """If the export has only the fish that were detected, those left out are the ones that died."""
    n_listed, n_left_out = study.about["n_listed"], study.about["n_left_out"]
    if (point := figure.estimate) is None or not n_left_out:
        return figure
    status = weak_if_it_matters(point * n_left_out / n_listed, point, figure.se)
    seen = f"{n_left_out:,.0f} of {n_listed:,.0f} listed tags are in no tag history, and left out."
    return figure.marked(status, seen, "tags_never_seen", "high")


def _with_removals_noted(figure: Estimate, group: Row, start: int, end: int) -> Estimate:
    """Barged fish that stay in the fit pass for deaths below their dam, and for survival to it."""
    if (point := figure.estimate) is None:
        return figure
    if left_in := sum(group["n_left_in"][start : end + 1]):
        note = f"It is biased by {left_in:,} fish that were barged or sampled and are not censored."
        figure = figure.marked(Status.WEAK, note, "failed_assumption", mend=_CENSOR)
    # What became of fish at the last site changes nothing.
    for at in range(start, min(end + 1, len(group["sites"]) - 1)):
        if unknown := group["n_unknown"][at]:
            note = f"{unknown:,} fish at {group['sites'][at]} may have been barged."
            shift = point * group["share_maybe_barged"][at]
            status = weak_if_it_matters(shift, point, figure.se)
            figure = figure.marked(status, note, "unknown_fate")
    if removed := group["n_removed"][end]:
        note = f"Censored at {group['sites'][end]}: {removed:,} fish that left the river there."
        figure = figure.marked(Status.OK, note, "remark")
    return figure


def _never_detected(study: Study, origin: str, release_site: str, histories: list[Row]) -> Row:
    released = sum(history["n_fish"] for history in histories if not history["is_removed"])
    why = f"None of the {released:,} fish released was detected below {release_site}."
    return study.row(
        "reach_survival",
        Estimate.not_estimable(METHOD, why, "few_recaptures"),
        origin=origin,
        from_site=release_site,
        place=study.about["first_site"] or release_site,
        occasion=1,
        n_released=released,
        n_detected=0,
    )


def _coded(histories: list[Row], occasions: int) -> Ints:
    codes = np.full((len(histories), occasions), cjs.MISSED)
    for code, history in zip(codes, histories, strict=True):
        code[history["occasions_seen"]] = cjs.DETECTED
        if history["is_removed"]:
            code[history["occasions_seen"][-1]] = cjs.REMOVED
    return codes
