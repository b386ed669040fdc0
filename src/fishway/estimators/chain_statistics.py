"""Rank-normalised R-hat and effective sample sizes (Vehtari et al. 2021) of (chain, draw) arrays.

The arithmetic follows ArviZ's in its order, and gives the same bits. ArviZ itself takes seconds to
import, and compiles a kernel in every process.
"""

from __future__ import annotations

import numpy as np
import scipy

from fishway.estimators.estimate import Floats

_MIN_DRAWS = 4
_TAILS = (0.05, 0.95)


def r_hat(draws: Floats) -> float:
    """The worse of the values for the draws and for their distances from the median."""
    if len(draws) < 2 or not _can_judge(draws):
        return np.nan
    halves = _halves(draws)
    return max(_r_hat(_scores(halves)), _r_hat(_scores(abs(halves - np.median(halves)))))


def ess_bulk(draws: Floats) -> float:
    return _ess(_scores(_halves(draws))) if _can_judge(draws) else np.nan


def ess_tail(draws: Floats) -> float:
    """The lesser of the sizes for the 5% and 95% quantiles."""
    if not _can_judge(draws):
        return np.nan
    ordered = np.sort(draws, axis=None)
    return min(_ess(_halves(draws <= _quantile(ordered, p)).astype(float)) for p in _TAILS)


def _can_judge(draws: Floats) -> bool:
    return draws.shape[1] >= _MIN_DRAWS and not np.isnan(draws).any()


def _halves(draws: np.ndarray) -> np.ndarray:
    half = draws.shape[1] // 2
    return np.vstack((draws[:, :half], draws[:, -half:]))


def _scores(draws: Floats) -> Floats:
    """Blom's normal scores of the ranks, with ties averaged."""
    _, value, counts = np.unique(draws.ravel(), return_inverse=True, return_counts=True)
    ranks = np.cumsum(counts) - (counts - 1) / 2
    scores = scipy.special.ndtri((ranks - 3 / 8) / (draws.size + 1 / 4))
    return np.where(np.isnan(draws), np.nan, scores[value].reshape(draws.shape))


def _quantile(ordered: Floats, p: float) -> float:
    # NumPy's rounds differently, which matters where draws are tied.
    position = len(ordered) * p + (1 - p)
    above = int(np.clip(position, 1, len(ordered) - 1))
    weight = np.clip(position - above, 0, 1)
    return (1 - weight) * ordered[above - 1] + weight * ordered[above]


def _variance(values: Floats) -> Floats:
    # Running sums, as `sum` adds in pairs and so rounds differently.
    n = values.shape[-1]
    mean, square = (np.cumsum(each, axis=-1)[..., -1] / n for each in (values, values * values))
    return (square - mean * mean) * (n / (n - 1))


def _r_hat(draws: Floats) -> float:
    n = draws.shape[1]
    between, within = n * _variance(draws.mean(axis=1)), _variance(draws).mean()
    return float(np.sqrt((between / within + n - 1) / n))


def _ess(draws: Floats) -> float:
    if np.ptp(draws) < np.finfo(float).resolution:
        return draws.size
    n = draws.shape[1]
    means = draws.mean(axis=1)
    padded = scipy.fft.next_fast_len(2 * n, real=True)
    spectrum = np.fft.rfft(draws - means[:, None], padded)
    spectrum *= np.conjugate(spectrum)
    covariance = np.fft.irfft(spectrum, padded)[:, :n] / n
    within = covariance[:, 0].mean() * n / (n - 1)
    total = within * (n - 1) / n + _variance(means)

    def correlation(lag: int) -> float:
        return 1 - (within - covariance[:, lag].mean()) / total

    # Geyer's sequence: pairs of lags while their sum is positive, then made never to rise.
    kept = np.zeros(n)
    even, odd = kept[:2] = 1.0, correlation(1)
    last = 0
    while last < n - 4 and even + odd > 0:
        last += 2
        even, odd = correlation(last), correlation(last + 1)
        if even + odd >= 0:
            kept[last : last + 2] = even, odd
    if even > 0:
        kept[last] = even
    for lag in range(2, last, 2):
        if kept[lag] + kept[lag + 1] > (before := kept[lag - 2] + kept[lag - 1]):
            kept[lag : lag + 2] = before / 2
    if np.isnan(kept).any():
        return np.nan
    return draws.size / max(-1 + 2 * kept[:last].sum() + kept[last], 1 / np.log10(draws.size))
