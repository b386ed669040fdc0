"""The tests of a tagging study's assumptions: selectivity, mixing and equal proportions."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.spawners import darroch
from fishway.estimators.spawners.selectivity import rank_recovery_models, selective_traits
from fishway.fits.studies import Row, Study

SIGNIFICANCE = 0.05
TEST_ROWS = pa.schema(
    {
        **dict.fromkeys(("study_id", "tagging", "test", "traits"), pa.string()),
        **dict.fromkeys(("aicc", "delta_aicc", "aicc_weight", "chi_square"), pa.float64()),
        "degrees_of_freedom": pa.int32(),
        "p_value": pa.float64(),
        "is_failed": pa.bool_(),
    }
)


def fit(study: Study) -> Iterator[Row]:
    tagging = study.about["tagging"]
    fish = study["fish"][study["fish"].tagging == tagging]
    rows = [*_selectivity(fish, tagging), *(_mixing(fish) if tagging == "weir" else ())]
    return ({"tagging": tagging, **row} for row in rows)


def recovery_table(fish: pd.DataFrame) -> darroch.RecoveryTable:
    """By week of release and week of recovery."""
    tagged, recovered = fish[fish.is_tagged], fish[fish.is_recovered]
    released = tagged.groupby("release_week").fish.sum()
    unmarked = recovered.fish.where(~recovered.is_tagged, 0).groupby(recovered.recovery_week).sum()
    cells = np.zeros((len(released), len(unmarked)), dtype=np.int64)
    found = tagged[tagged.is_recovered]
    at = (
        released.index.get_indexer(found.release_week),
        unmarked.index.get_indexer(found.recovery_week),
    )
    np.add.at(cells, at, found.fish.to_numpy())
    return darroch.RecoveryTable(released.to_numpy(), cells, unmarked.to_numpy())


def failures(tests: pd.DataFrame) -> dict[str, str]:
    """The tests that failed, each with the traits that it blames, if any."""
    failed = tests[tests.is_failed]
    return dict(zip(failed.test, failed.traits, strict=True))


def _selectivity(fish: pd.DataFrame, tagging: str) -> Iterator[Row]:
    tagged = fish[fish.is_tagged]
    tagged = tagged.loc[tagged.index.repeat(tagged.fish)]
    traits = {
        "size": tagged.is_large if tagging == "weir" else tagged.fork_length_mm,
        "sex": tagged.sex.map({"female": 1, "male": 0}),
        "origin": tagged.origin.map({"hatchery": 1, "wild": 0}),
    }
    models = rank_recovery_models(
        tagged.is_recovered.to_numpy(),
        {name: trait.to_numpy(float, na_value=np.nan) for name, trait in traits.items()},
    )
    for model in models:
        yield {
            "test": "selectivity",
            "traits": " + ".join(model.traits) or "none",
            "aicc": model.aicc,
            "delta_aicc": model.delta_aicc,
            "aicc_weight": model.weight,
            "is_failed": model is models[0] and bool(selective_traits(models)),
        }


def _mixing(fish: pd.DataFrame) -> Iterator[Row]:
    table, recovered = recovery_table(fish), fish[fish.is_recovered]
    by_reach = (
        recovered.fish.where(recovered.is_tagged == is_tagged, 0)
        .groupby(recovered.recovery_reach)
        .sum()
        .to_numpy()
        for is_tagged in (True, False)
    )
    tests = {
        "complete_mixing": darroch.complete_mixing(table),
        "equal_proportions": darroch.equal_proportions(table),
        "spatial_mixing": darroch.homogeneity(*by_reach),
    }
    for name, test in tests.items():
        if test:
            yield {"test": name, **vars(test), "is_failed": test.p_value < SIGNIFICANCE}
