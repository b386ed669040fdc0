"""A Gaussian additive model with autoregressive errors, by restricted maximum likelihood.

    response = linear @ b + sum over k of smooths[k] @ u[k] + error

Each smooth's coefficients are penalised by their squared sum, with a weight that is estimated.
Errors are independent, or a stationary AR(1) or AR(2) process in days within each year; days may
be missing. With no smooths this is generalised least squares.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy
from scipy.linalg import cho_factor, cho_solve
from scipy.linalg.blas import dtrsm

from fishway.estimators.estimate import Bools, Floats, Ints

LOG_WEIGHT_BOUNDS = (-25.0, 25.0)
MAX_PARTIAL_CORRELATION = 0.99
STEP = 1e-6


@dataclass(frozen=True)
class AdditiveData:
    response: Floats
    linear: Floats
    smooths: Sequence[Floats]
    years: Ints
    days: Ints

    @property
    def design(self) -> Floats:
        return np.hstack([self.linear, *self.smooths])

    def only(self, rows: Bools) -> AdditiveData:
        smooths = [smooth[rows] for smooth in self.smooths]
        return AdditiveData(
            self.response[rows], self.linear[rows], smooths, self.years[rows], self.days[rows]
        )


@dataclass(frozen=True)
class AdditiveFit:
    """`covariance` is the Bayesian one, which allows for smoothing. `tuning` can start a refit."""

    coefficients: Floats
    covariance: Floats
    residual_sd: float
    autoregression: Floats
    effective_parameters: float
    restricted_deviance: float
    tuning: Floats


def fit_additive_model(
    data: AdditiveData, order: int = 0, start: Floats | None = None
) -> AdditiveFit:
    """`order` is that of the autoregression: 0, 1 or 2. The linear part must have full rank."""
    likelihood = _RestrictedLikelihood(data)
    count = len(data.smooths)
    tuning = np.concatenate([np.full(count, -3.0), np.zeros(order)]) if start is None else start
    if len(tuning):
        limit = MAX_PARTIAL_CORRELATION
        bounds = [LOG_WEIGHT_BOUNDS] * count + [(-limit, limit)] * order
        tuning = scipy.optimize.minimize(
            likelihood.objective, tuning, jac=True, method="L-BFGS-B", bounds=bounds
        ).x
    return likelihood.fit(tuning)


def autocorrelations(partial: Floats, lags: int) -> Floats:
    """Correlations at lags 0 to `lags`, from one or two partial autocorrelations."""
    first, second = [*_autoregression(partial), 0.0][:2]
    impulse = np.zeros(lags + 2)
    impulse[:2] = 1, partial[0] - first
    return np.asarray(scipy.signal.lfilter([1.0], [1.0, -first, -second], impulse)[: lags + 1])


def whiten(data: AdditiveData, partial: Floats) -> Floats:
    """The design and then the response, transformed to have independent errors. Rows go by year."""
    return _RestrictedLikelihood(data).whiten(partial)[0]


def _autoregression(partial: Floats) -> Floats:
    return np.array([partial[0] * (1 - partial[1]), partial[1]]) if len(partial) == 2 else partial


class _RestrictedLikelihood:
    """A function of the smooths' log weights, followed by the partial autocorrelations."""

    def __init__(self, data: AdditiveData) -> None:
        columns = np.column_stack([data.design, data.response])
        self.products = columns.T @ columns
        self.linear = data.linear.shape[1]
        self.freedom = len(data.response) - self.linear
        self.sizes = np.array([smooth.shape[1] for smooth in data.smooths], dtype=np.int64)
        self.smooth_of = np.repeat(np.arange(len(self.sizes)), self.sizes)
        self.seasons = []
        for year in np.unique(data.years):
            days = data.days[data.years == year]
            self.seasons.append((columns[data.years == year], np.abs(days[:, None] - days)))
        self.longest_lag = max(int(lags.max()) for _, lags in self.seasons)

    def objective(self, tuning: Floats) -> tuple[float, Floats]:
        fit = self.fit(tuning)
        smooth = slice(self.linear, None)
        spread = (np.diag(fit.covariance) + fit.coefficients**2)[smooth] / fit.residual_sd**2
        count = len(self.sizes)
        slope = np.empty(len(tuning))
        slope[:count] = np.exp(tuning[:count]) * np.bincount(self.smooth_of, spread) - self.sizes
        for index in range(count, len(tuning)):
            nudged = self.fit(tuning + STEP * np.eye(len(tuning))[index])
            slope[index] = (nudged.restricted_deviance - fit.restricted_deviance) / STEP
        return fit.restricted_deviance, slope

    def fit(self, tuning: Floats) -> AdditiveFit:
        log_weights, partial = np.split(tuning, [len(self.sizes)])
        products, log_correlation = self.products, 0.0
        if len(partial):
            whitened, log_correlation = self.whiten(partial)
            products = whitened.T @ whitened
        penalty = np.concatenate([np.zeros(self.linear), np.exp(log_weights)[self.smooth_of]])
        factor = cho_factor(products[:-1, :-1] + np.diag(penalty), check_finite=False)
        inverse = cho_solve(factor, np.eye(len(penalty)), check_finite=False)
        coefficients = cho_solve(factor, products[:-1, -1], check_finite=False)
        squares = max(products[-1, -1] - coefficients @ products[:-1, -1], 1e-12)
        variance = squares / self.freedom
        deviance = (
            self.freedom * (1 + np.log(2 * np.pi * variance))
            + log_correlation
            + 2 * np.log(np.diag(factor[0])).sum()
            - self.sizes @ log_weights
        )
        return AdditiveFit(
            coefficients,
            covariance=variance * inverse,
            residual_sd=float(np.sqrt(variance)),
            autoregression=_autoregression(partial),
            effective_parameters=float(len(penalty) - np.diag(inverse) @ penalty),
            restricted_deviance=float(deviance),
            tuning=tuning,
        )

    def whiten(self, partial: Floats) -> tuple[Floats, float]:
        """The whitened columns, and the log determinant of the correlation matrix."""
        by_lag = autocorrelations(partial, self.longest_lag)
        roots = [np.linalg.cholesky(by_lag[lags]) for _, lags in self.seasons]
        # For a season's few days, SciPy's checked solver spends most of its time checking.
        blocks = [
            dtrsm(1.0, root, columns, lower=True)
            for root, (columns, _) in zip(roots, self.seasons, strict=True)
        ]
        diagonal = np.concatenate([root.diagonal() for root in roots])
        return np.vstack(blocks), float(2 * np.log(diagonal).sum())
