"""Trials summed up as a Markdown table, with each miss in bold."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.stats import binom

from benchmarks.calibration import Family, Trial

SIZES = ("rich", "thin")
MAX_BIAS, MAX_COVERAGE_GAP = 0.02, 0.03
_HEADER = (
    "| Figure | Method | Rich: bias | median | cover | Thin: bias | median | cover |\n"
    "|---|---|--:|--:|--:|--:|--:|--:|"
)


@dataclass(frozen=True)
class Summary:
    """Errors are shares of the mean truth."""

    n_studies: int
    n_fitted: int
    bias: float
    bias_error: float
    median_bias: float
    coverage: float | None
    level: float | None

    @classmethod
    def of(cls, trials: list[Trial]) -> Summary | None:
        fitted = [trial for trial in trials if trial.estimate.estimate is not None]
        if len(fitted) < 2:
            return None
        errors = np.array([trial.estimate.estimate - trial.truth for trial in fitted])
        errors /= np.mean([abs(trial.truth) for trial in fitted])
        bounded = [trial for trial in fitted if trial.estimate.lower is not None]
        return cls(
            len(trials),
            len(fitted),
            errors.mean(),
            errors.std(ddof=1) / math.sqrt(len(errors)),
            np.median(errors),
            np.mean([_covers(trial) for trial in bounded]) if bounded else None,
            bounded[0].estimate.interval_level if bounded else None,
        )

    def cells(self) -> list[str]:
        """A miss lies more than two Monte Carlo standard errors outside the aim.

        Above the aim there may be no room for that, so there it is a coverage too high to be luck.
        """
        bias = f"{100 * self.bias:+.1f} ± {100 * self.bias_error:.1f}"
        bias = f"**{bias}**" if abs(self.bias) > MAX_BIAS + 2 * self.bias_error else bias
        if self.n_fitted < self.n_studies:
            bias += f" ({self.n_fitted} fits)"
        coverage = ""
        if self.coverage is not None:
            low, high = self.level - MAX_COVERAGE_GAP, self.level + MAX_COVERAGE_GAP
            luck = binom.sf(round(self.coverage * self.n_fitted) - 1, self.n_fitted, self.level)
            is_wide = self.coverage > high and luck < 0.025
            is_met = low - self._margin(low) <= self.coverage and not is_wide
            coverage = f"{100 * self.coverage:.0f}"
            coverage = coverage if is_met else f"**{coverage}**"
            coverage += "" if self.level == 0.95 else f" of {100 * self.level:.0f}"
        return [bias, f"{100 * self.median_bias:+.1f}", coverage]

    def _margin(self, share: float) -> float:
        return 2 * math.sqrt(share * (1 - share) / self.n_fitted)


def _covers(trial: Trial) -> bool:
    upper = math.inf if trial.estimate.upper is None else trial.estimate.upper
    return trial.estimate.lower <= trial.truth <= upper


def table(family: Family, summaries: Mapping[tuple[str, str, str], Summary | None]) -> str:
    """`summaries` are by figure, method and size."""
    n_studies = max(summary.n_studies for summary in summaries.values() if summary)
    lines = [
        f"#### {family.name}\n",
        f"{n_studies} studies of each size. Rich: {family.rich}. Thin: {family.thin}.\n",
        _HEADER,
    ]
    for figure, method in sorted({key[:2] for key in summaries}):
        sizes = [summaries.get((figure, method, size)) for size in SIZES]
        cells = [cell for summary in sizes for cell in (summary.cells() if summary else [""] * 3)]
        lines.append("| " + " | ".join([figure, f"`{method}`", *cells]) + " |")
    return "\n".join(lines) + "\n"


def with_table(page: str, made: str) -> str:
    """The page, with `made` in place of the table under the same heading."""
    heading = made.partition("\n")[0]
    old = re.search(rf"^{re.escape(heading)}\n\n.+\n\n(\|.*\n)+", page, re.MULTILINE)
    if not old:
        raise ValueError(f"The page has no table under `{heading}`.")
    return page[: old.start()] + made + page[old.end() :]
