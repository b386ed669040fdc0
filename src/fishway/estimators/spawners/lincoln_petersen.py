"""The Bayesian Lincoln-Petersen estimate of a closed population of N fish.

M fish are marked; a second sample of C holds R of them. Carcasses are sampled without replacement,
and R is hypergeometric. Live fish can be seen twice, and then R ~ Binomial(C, p) and
M ~ Binomial(N, p), with a uniform prior on p that is integrated out. The prior on N is uniform on
the whole numbers from the fish known to exist up to 20 times MC / R.

That prior leans high when recaptures are few. The other, `uniform_share`, is uniform on the marked
share M / N over the same range, and so falls off as 1 / N^2. In the binomial model,
integrating out p already supplies one of those two powers.
"""

from __future__ import annotations

import numpy as np
from scipy.special import betaln, gammaln

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.quadrature import draw_on_grid

PRIORS = ("uniform_abundance", "uniform_share")
PRIOR_LIMIT_PER_PETERSEN = 20
# With fewer, the skew of the posterior and the limit of the prior drive the estimate.
MIN_RECAPTURES = 7


def method_name(form: str, prior: str) -> str:
    return f"lincoln_petersen_{form}" + ("" if prior == "uniform_abundance" else f"_{prior}")


def lincoln_petersen(
    marked: int,
    captured: int,
    recaptured: int,
    rng: np.random.Generator,
    *,
    with_replacement: bool = False,
    prior: str = "uniform_abundance",
) -> Estimate:
    method = method_name("binomial" if with_replacement else "hypergeometric", prior)
    most = captured if with_replacement and marked > 0 else min(marked, captured)
    if not 0 <= recaptured <= most:
        raise ValueError(f"{recaptured} recaptures of {marked} marks among {captured} fish")
    if recaptured == 0:
        return Estimate.not_estimable(method, "No marked fish was recaptured.", "few_recaptures")

    unmarked = captured - recaptured
    known = marked if with_replacement else marked + unmarked
    power = {"uniform_abundance": 0, "uniform_share": 1 if with_replacement else 2}[prior]

    def log_likelihood(unseen: Floats) -> Floats:
        total = known + unseen
        ways = gammaln(total + 1) - gammaln(total - marked + 1)
        if with_replacement:
            return ways + betaln(marked + recaptured + 1, total - marked + unmarked + 1)
        return gammaln(total - captured + 1) - gammaln(unseen + 1) - ways

    # The grid is on log(1 + unseen fish), whose floor gives each whole number its own weight.
    def log_density(points: Floats) -> Floats:
        unseen = np.floor(np.expm1(points[:, 0]))
        return log_likelihood(unseen) - power * np.log(known + unseen) + points[:, 0]

    span = [(0.0, np.log1p(PRIOR_LIMIT_PER_PETERSEN * marked * captured / recaptured - known))]
    unseen = np.floor(np.expm1(draw_on_grid(log_density, span, rng, support=span)[:, 0]))
    estimate = Estimate.from_draws(method, known + unseen)
    if recaptured < MIN_RECAPTURES:
        return estimate.marked(
            Status.WEAK, f"Only {recaptured} marked fish were recaptured.", "few_recaptures"
        )
    return estimate
