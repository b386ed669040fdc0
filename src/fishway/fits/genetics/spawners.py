"""Successful breeders and reproductive success in each brood."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import Caveat, caveats_in
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.genetics.rarefaction import SHAPES, Rarefaction, rarefy
from fishway.estimators.genetics.reproductive_success import bias_adjusted, reproductive_success
from fishway.fits.genetics import redds
from fishway.fits.genetics.tables import COUNT, ESTIMATES, NUMBER, TEXT, list_of
from fishway.fits.studies import Row, Study

SPAWNER_ROWS = pa.schema(
    {
        "study_id": TEXT,
        "estimates": ESTIMATES,
        "curve": list_of(juveniles=COUNT, parents_found=NUMBER, **dict.fromkeys(SHAPES, NUMBER)),
    }
)


def fit_calibration(study: Study) -> Iterator[Row]:
    """Kept under this name for those who call it."""
    return redds.fit_calibration(study)


def fit_spawners(study: Study) -> Iterator[Row]:
    spawners = study["spawners"]
    parents, carcasses = spawners[spawners["n_young"] > 0], spawners[spawners["is_marked"]]
    rarefaction = _rarefy(study, parents)
    figures = [("successful_breeders", "all", estimate) for estimate in rarefaction.breeders]
    if len(carcasses):
        success = reproductive_success(carcasses["n_young"].to_numpy(), _traits(carcasses))
        for trait, ratio in success.ratios.items():
            if trait in success.p_values:
                note = f"p = {success.p_values[trait]:.2g}, from {success.carcasses} carcasses."
                ratio = ratio.marked(Status.OK, note, "remark")
            for figure in (ratio, bias_adjusted(ratio)):
                figures.append(("relative_reproductive_success", trait, figure))
    caveats = [caveat for cell in study["pedigrees"]["caveats"] for caveat in caveats_in(cell)]
    if spawners["lacks_a_side"].any():
        caveats.append(Caveat("no_data", Status.NOT_ESTIMABLE, "The parentage is of one sex."))
        figures = [(metric, trait, Estimate(figure.method)) for metric, trait, figure in figures]
    figures = [(metric, trait, figure.with_caveats(caveats)) for metric, trait, figure in figures]
    yield {
        "estimates": [
            study.row(metric, figure, subgroup=trait) for metric, trait, figure in figures
        ],
        "curve": [
            {"juveniles": juveniles, "parents_found": rarefaction.parents_found[at]}
            | {method: curve[at] for method, curve in rarefaction.fitted.items()}
            for at, juveniles in enumerate(rarefaction.juveniles)
        ],
    }


def _rarefy(study: Study, parents: pd.DataFrame) -> Rarefaction:
    if parents["parent_id"].isna().any():
        return Rarefaction.impossible("The parentage given does not number its unsampled parents.")
    return rarefy(parents["n_young"].to_numpy(), study.generator("rarefaction"))


def _traits(carcasses: pd.DataFrame) -> dict[str, Floats]:
    dates, weeks = pd.to_datetime(carcasses["sampled_on"]), carcasses["week"].astype(float)
    if dates.count() >= max(weeks.count(), 1):
        weeks = (dates - dates.min()).dt.days / 7
    elif weeks.max() - weeks.min() > 26:
        # The season runs over the new year.
        weeks = weeks.where(weeks > 26, weeks + 52)
    traits = {
        "hatchery": carcasses["origin"].map({"hatchery": 1, "wild": 0}),
        "female": carcasses["sex"].map({"female": 1, "male": 0}),
        "100_mm_longer": carcasses["fork_length_mm"] / 100,
        "one_week_later": weeks,
    }
    return {name: values.to_numpy(float, na_value=np.nan) for name, values in traits.items()}
