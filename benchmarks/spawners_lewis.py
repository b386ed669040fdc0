"""Fit the four Jolly-Seber models to 11 years of Lewis River carcasses, against the published fits.

Usage: python benchmarks/spawners_lewis.py [CASE_FOLDER]
"""

import sys
import time
from pathlib import Path

import pandas as pd

from fishway.estimators.randomness import generator_for
from fishway.estimators.spawners.carcass_periods import CarcassPeriods
from fishway.estimators.spawners.jolly_seber import MODELS, fit_jolly_seber

STATISTICS = ["caught", "marked", "released", "recaptured_later", "missed"]
DEFAULT_CASE = Path(__file__).resolve().parents[2] / "shared/cases/lewis_carcasses"


def main(case: Path) -> None:
    surveys = pd.read_csv(case / "basin/carcass_periods.csv")
    rows = []
    for study_id, study in surveys.groupby("study_id"):
        periods = CarcassPeriods(*study.groupby("survey_date")[STATISTICS].sum().to_numpy().T)
        for model in MODELS:
            started = time.process_time()
            fit = fit_jolly_seber(periods, model, generator_for(study_id, model))
            rows.append(
                {
                    "study_id": study_id,
                    "method": fit.abundance.method,
                    "estimate": fit.abundance.estimate,
                    "dic": fit.dic,
                    "bayesian_p": fit.bayesian_p,
                    "r_hat": fit.diagnostics.r_hat,
                    "converged": fit.diagnostics.converged,
                    "cpu_seconds": time.process_time() - started,
                }
            )
    published = pd.read_csv(case / "expected/published_abundance.csv")
    fits = pd.DataFrame(rows).merge(published[["study_id", "method", "median"]], how="left")
    fits["gap_percent"] = 100 * (fits.estimate / fits["median"] - 1)
    print(fits.round(3).to_string(index=False))
    print(fits.gap_percent.abs().groupby(fits.method).max().dropna().round(2).to_string())
    print(f"{fits.converged.sum()} of {len(fits)} converged in {fits.cpu_seconds.sum():.0f} CPU s")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else DEFAULT_CASE)
