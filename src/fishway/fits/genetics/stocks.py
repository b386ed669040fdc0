"""Stock proportions and assignments in each mixture, and the accuracy of each baseline."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.genetics.baseline import Baseline
from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.mixture_bias import bias_corrected, mixture_bias
from fishway.estimators.genetics.mixture_em import METHOD, fit_mixture, stock_proportions
from fishway.fits.genetics.tables import ESTIMATES, NUMBER, TEXT, genotypes_of, list_of
from fishway.fits.studies import Row, Study

STOCK_ROWS = pa.schema(
    {
        "study_id": TEXT,
        "estimates": ESTIMATES,
        "assignments": list_of(
            sample_id=TEXT,
            reporting_unit=TEXT,
            probability=NUMBER,
            second_unit=TEXT,
            second_probability=NUMBER,
        ),
    }
)
# With a larger share of its alleles unknown to the baseline, a mixture is coded differently.
MOST_UNSEEN = 0.1
_TYPE_THEM = "Type them at the same loci."


def fit_stocks(study: Study) -> Iterator[Row]:
    """A baseline's own fish are assigned too, each with itself left out."""
    members, reference = study["members"], study["reference"]
    if study.about["kind"] == "baseline":
        baseline, units = _baseline(members, genotypes_of(members)[0])
        yield {"assignments": _assignments(members, units, baseline.leave_one_out())}
        return

    if species := study.about.get("of_species", study.about["species"]):
        reference = reference[reference["species"].fillna(species) == species]
    fish, _ = genotypes_of(pd.concat([members, reference]))
    mixed, known = fish[: len(members)], fish[len(members) :]
    # A collection on another marker panel would fit every fish a little, and so draw some in.
    shared_loci = pd.DataFrame(known.typed[:, mixed.typed.any(axis=0)])
    coverage = shared_loci.groupby(reference["collection"].to_numpy()).transform("any").sum(axis=1)
    is_used = ((coverage > 0) & (2 * coverage >= coverage.max())).to_numpy()
    if not is_used.any():
        # A run's fish are genotyped for other ends too, and need no baseline.
        if study.about["kind"] == "mixture":
            yield _not_estimable(study, "No reference fish of this species have any of its loci.")
        return
    if (unseen := mixed.share_unseen_in(known[is_used])) > MOST_UNSEEN:
        yield _not_estimable(
            study, f"The baseline lacks {unseen:.0%} of its alleles. Name them alike."
        )
        return

    baseline, units = _baseline(reference[is_used], known[is_used])
    likelihoods = baseline.log_likelihoods(mixed)
    mixture = fit_mixture(likelihoods, baseline.membership)
    estimates = stock_proportions(likelihoods, baseline.membership, mixture, study.generator())
    own_fish = baseline.left_out_log_likelihoods(np.asarray(mixed.typed.any(axis=0)))
    rng = study.generator("bias")
    bias = mixture_bias(own_fish, baseline.collection_of, baseline.membership, mixture, rng)
    estimates += bias_corrected(estimates, bias)
    if left_out := sorted(set(reference["collection"][~is_used & (coverage > 0).to_numpy()])):
        note = f"Left out of the baseline for having too few of its loci: {', '.join(left_out)}."
        estimates = [
            estimate.marked(Status.WEAK, note, "part_missing", mend=_TYPE_THEM)
            for estimate in estimates
        ]
    yield {
        "estimates": [
            study.row("stock_proportion", estimate, subgroup=unit)
            for unit, estimate in zip(units * 2, estimates, strict=True)
        ],
        "assignments": _assignments(members, units, mixture.unit_probabilities),
    }


def _not_estimable(study: Study, why: str) -> Row:
    return {"estimates": [study.row("stock_proportion", Estimate.not_estimable(METHOD, why))]}


def _baseline(reference: pd.DataFrame, fish: Genotypes) -> tuple[Baseline, list[str]]:
    unit_of, units = pd.factorize(
        reference.groupby("collection")["reporting_unit"].min(), sort=True
    )
    collection_of = pd.factorize(reference["collection"], sort=True)[0]
    return Baseline(fish, collection_of, unit_of), units.tolist()


def _assignments(samples: pd.DataFrame, units: list[str], probabilities: Floats) -> list[tuple]:
    """Each fish's two likeliest units."""
    names, rows = [*units, None], []
    padded = np.column_stack([probabilities, np.zeros(len(samples))])
    for sample_id, chances in zip(samples["sample_id"], padded, strict=True):
        best, second = np.argsort(-chances, kind="stable")[:2]
        rows.append((sample_id, names[best], chances[best], names[second], chances[second]))
    return rows
