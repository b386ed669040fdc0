"""The redd calibration with the conditions of each year's surveys as further terms."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.genetics.redd_calibration import LEAST_YEARS, SOUND_YEARS, with_t_limits


@dataclass(frozen=True)
class CovariateCalibration:
    """The terms are the redd estimate and then the covariates, each about its mean.

    `p_value` is that of the F test of all the covariates against the line without them.
    """

    terms: Floats
    mean_spawners: float
    slopes: Floats
    slope_covariance: Floats
    residual_variance: float
    p_value: float

    @property
    def freedom(self) -> int:
        return len(self.terms) - 1 - len(self.slopes)

    def effect(self, method: str, covariate: int) -> Estimate:
        slope, se = self.slopes[1 + covariate], np.sqrt(self.slope_covariance.diagonal())[1:]
        figure = with_t_limits(method, float(slope), float(se[covariate]), self.freedom, -np.inf)
        p_value = 2 * scipy.stats.t.sf(abs(slope) / se[covariate], self.freedom)
        note = f"p = {p_value:.2g}, from {len(self.terms)} years; all together, {self.p_value:.2g}."
        return self._doubted(figure.marked(Status.OK, note, "remark"))

    def predict(self, method: str, terms: Floats) -> Estimate:
        away = terms - self.terms.mean(axis=0)
        spawners = self.mean_spawners + float(away @ self.slopes)
        if spawners <= 0:
            note = "The regression gives no spawners for such a year."
            return Estimate.not_estimable(method, note, "extrapolated")
        variance = self.residual_variance * (1 + 1 / len(self.terms))
        se = float(np.sqrt(variance + away @ self.slope_covariance @ away))
        figure = self._doubted(with_t_limits(method, spawners, se, self.freedom))
        if ((terms < self.terms.min(axis=0)) | (terms > self.terms.max(axis=0))).any():
            note = "The redd estimate or a covariate is outside the range that was calibrated."
            return figure.marked(Status.WEAK, note, "extrapolated")
        return figure

    def _doubted(self, figure: Estimate) -> Estimate:
        if self.freedom >= SOUND_YEARS - 2:
            return figure
        note = f"{len(self.slopes)} slopes rest on {len(self.terms)} years."
        return figure.marked(Status.WEAK, note, "few_years")


def calibrate_with_covariates(terms: Floats, spawners: Floats) -> CovariateCalibration | None:
    """From (year, term). None with too few years, or if terms are constant or move as one."""
    years, n_terms = terms.shape
    if years < LEAST_YEARS + n_terms - 1 or not np.ptp(terms, axis=0).all():
        return None
    spread, outcome = terms.std(axis=0), spawners - spawners.mean()
    design = (terms - terms.mean(axis=0)) / spread
    slopes, _, rank, _ = np.linalg.lstsq(design, outcome, rcond=1e-8)
    freedom, unexplained = years - 1 - n_terms, float(((outcome - design @ slopes) ** 2).sum())
    if rank < n_terms or not unexplained:
        return None
    by_redds_alone = outcome @ outcome - (design[:, 0] @ outcome) ** 2 / years
    variance = unexplained / freedom
    gain = (by_redds_alone - unexplained) / (n_terms - 1) / variance
    return CovariateCalibration(
        terms,
        float(spawners.mean()),
        slopes / spread,
        variance * np.linalg.inv(design.T @ design) / np.outer(spread, spread),
        variance,
        float(scipy.stats.f.sf(gain, n_terms - 1, freedom)),
    )
