"""Convergence of Markov chains, by rank-normalised R-hat and effective sample sizes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.chain_statistics import ess_bulk, ess_tail, r_hat
from fishway.estimators.estimate import Estimate, Floats, Status

MAX_R_HAT = 1.01
MIN_ESS = 400
MAX_DIVERGENT_SHARE = 0.005


@dataclass(frozen=True)
class Diagnostics:
    """The worst value of each diagnostic over the quantities examined."""

    r_hat: float
    ess_bulk: float
    ess_tail: float
    divergent_share: float = 0.0

    @property
    def converged(self) -> bool:
        return (
            self.r_hat < MAX_R_HAT
            and min(self.ess_bulk, self.ess_tail) >= MIN_ESS
            and self.divergent_share < MAX_DIVERGENT_SHARE
        )

    def judge(self, estimate: Estimate) -> Estimate:
        """The estimate, marked `not_converged` if its chains fail."""
        if self.converged:
            return estimate
        return estimate.marked(
            Status.NOT_CONVERGED,
            f"The sampler did not converge (R-hat {self.r_hat:.3f}, effective sample "
            f"{min(self.ess_bulk, self.ess_tail):.0f}, {self.divergent_share:.1%} divergent).",
            "not_converged",
        )


def diagnose(chains: Floats, divergent_share: float = 0.0) -> Diagnostics:
    """Examine draws shaped (chain, draw, ...). Quantities that never vary are passed over."""
    quantities = np.moveaxis(chains.reshape(*chains.shape[:2], -1), 2, 0)
    varying = [draws for draws in quantities if np.ptp(draws) != 0]
    if not varying:
        size = float(chains.shape[0] * chains.shape[1])
        return Diagnostics(1.0, size, size, divergent_share)
    return Diagnostics(
        r_hat=float(np.max([r_hat(draws) for draws in varying])),
        ess_bulk=float(np.min([ess_bulk(draws) for draws in varying])),
        ess_tail=float(np.min([ess_tail(draws) for draws in varying])),
        divergent_share=divergent_share,
    )


def worst(parts: list[Diagnostics]) -> Diagnostics:
    """The diagnostics of a figure that is made from several fits."""
    return Diagnostics(
        r_hat=float(np.max([part.r_hat for part in parts])),
        ess_bulk=float(np.min([part.ess_bulk for part in parts])),
        ess_tail=float(np.min([part.ess_tail for part in parts])),
        divergent_share=max(part.divergent_share for part in parts),
    )
