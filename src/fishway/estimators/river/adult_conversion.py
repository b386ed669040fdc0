"""Adult conversion through a reach, fitted jointly with migration rate (CSS chapter 7).

    rate ~ Lognormal or Normal(covariates @ b, sd),  travel time = reach length / rate
    arrived ~ Bernoulli(expit(intercept + (slope + year effect) x travel time))
    b ~ t(3, 0, 2.5), b0 ~ t(3, 0, 10), intercept ~ t(3, 5, 2.5) above 3, slope ~ t(3, 0, 2.5)
    year effect ~ t(3, 0, year sd), and every sd ~ half-t(3, 0, 2.25)

The rates of fish that died are unseen and are integrated out. Under the normal model a rate of
zero or less never arrives, and fish whose migration was interrupted have their own sd. Covariates
are first chosen by backward elimination on the fish that arrived.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import scipy
from scipy.special import expit, logit

from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import Estimate, Floats, Ints
from fishway.estimators.reweighting import reweighted
from fishway.estimators.river.all_subsets import (
    INTERCEPT,
    Subset,
    average_subsets,
    fit_all_subsets,
    select_backward,
)
from fishway.estimators.river.conversion_posterior import (
    ConversionPosterior,
    Migrants,
    sample_conversion,
)
from fishway.estimators.river.covariates import Coefficient, Covariates, Standing, screen_covariates
from fishway.estimators.river.mixed_model import MixedModel
from fishway.estimators.river.model_checks import Check, check_travel_times

METHOD = "joint_rate_conversion"
UNIFORM_PRIOR = "joint_rate_conversion_uniform"
INTERRUPTED = "interrupted"
MIN_ARRIVALS = 30
ENOUGH_DEATHS = 20
ENOUGH_YEARS = 4


@dataclass(frozen=True)
class AdultConversion:
    """`by_year` is the expected share of each year's fish that arrive, given their covariates."""

    by_year: dict[int, Estimate]
    rate_coefficients: list[Coefficient] = field(default_factory=list)
    conversion_coefficients: list[Coefficient] = field(default_factory=list)
    subsets: list[Subset] = field(default_factory=list)
    curve: ConversionCurve | None = None
    diagnostics: Diagnostics | None = None
    checks: list[Check] = field(default_factory=list)


@dataclass(frozen=True)
class ConversionCurve:
    """Conversion against travel time in an average year, as posterior draws."""

    intercept: Floats
    slope: Floats
    standing: Standing = field(default_factory=Standing)

    def conversion(self, days: float) -> Estimate:
        return self._summary(expit(self.intercept + self.slope * days))

    def daily_mortality(self, day: int) -> Estimate:
        """The instantaneous rate between the day before and this one."""
        before, after = (
            np.logaddexp(0, -self.intercept - self.slope * at) for at in (day - 1, day)
        )
        return self._summary(after - before)

    def days_until(self, conversion: float) -> Estimate:
        """The travel time at which conversion has fallen to this value."""
        is_falling = self.slope < 0
        if is_falling.mean() < 0.975:
            return Estimate.not_estimable(
                METHOD, "Conversion may not fall with travel time.", "not_identified"
            )
        days = np.maximum((logit(conversion) - self.intercept) / self.slope, 0)
        lower, median, upper = np.quantile(
            np.where(is_falling, days, np.inf), [0.025, 0.5, 0.975], method="inverted_cdf"
        )
        # A ratio with a denominator near zero has no useful mean or standard error.
        estimate = Estimate(METHOD, median, lower=lower, upper=upper, interval_level=0.95)
        return estimate.with_caveats(self.standing.caveats)

    def under_uniform_prior(self) -> list[Coefficient]:
        """Both coefficients, if conversion at 0 days is as likely anywhere above its floor."""
        ratio = scipy.stats.logistic.logpdf(self.intercept) - scipy.stats.t.logpdf(
            self.intercept, 3, 5, 2.5
        )
        return [
            Coefficient(
                term, reweighted(UNIFORM_PRIOR, draws, ratio).with_caveats(self.standing.caveats)
            )
            for term, draws in ((INTERCEPT, self.intercept), ("travel_time", self.slope))
        ]

    def _summary(self, draws: Floats) -> Estimate:
        return (
            Estimate.from_draws(METHOD, draws).with_caveats(self.standing.caveats).without_draws()
        )


def estimate_adult_conversion(
    travel_days: Floats,
    years: Ints,
    candidates: Mapping[str, Floats],
    reach_km: float,
    generator: np.random.Generator,
    *,
    is_lognormal: bool = True,
) -> AdultConversion:
    """One row for each fish that entered the reach. `travel_days` is NaN if it never arrived."""
    if (travel_days <= 0).any() or reach_km <= 0:
        raise ValueError("travel times and the reach's length must be positive")
    covariates = screen_covariates(candidates, len(years))
    days, fish_years = travel_days[covariates.is_complete], years[covariates.is_complete]
    arrived = np.isfinite(days)
    if arrived.sum() < MIN_ARRIVALS or np.ptp(days[arrived]) == 0:
        why = f"{arrived.sum()} fish arrived; {MIN_ARRIVALS} are needed, with varied travel times."
        return AdultConversion(
            {int(year): Estimate.not_estimable(METHOD, why, "few_fish") for year in set(years)}
        )

    rates = np.log(reach_km / days) if is_lognormal else reach_km / days
    # A covariate can vary among all fish and yet be constant or redundant among the arrivals.
    among_arrivals = screen_covariates(
        dict(zip(covariates.names, covariates.standardised[arrived].T, strict=True)),
        int(arrived.sum()),
    )
    names = among_arrivals.names
    subsets = fit_all_subsets(MixedModel(rates[arrived], covariates.design(names)[arrived]), names)
    terms = select_backward(subsets).terms
    classes = np.zeros(len(days), dtype=np.int64)
    if not is_lognormal and INTERRUPTED in names:
        interrupted = candidates[INTERRUPTED][covariates.is_complete] > 0
        if min((arrived & interrupted).sum(), (arrived & ~interrupted).sum()) >= MIN_ARRIVALS:
            classes = interrupted.astype(np.int64)
    known_years, year_of = np.unique(fish_years, return_inverse=True)
    migrants = Migrants(rates, covariates.design(terms), year_of, classes, reach_km, is_lognormal)
    posterior = sample_conversion(migrants, generator)

    standing = covariates.standing("fish", len(known_years), ENOUGH_YEARS)
    if (deaths := (~arrived).sum()) < ENOUGH_DEATHS:
        standing = standing.weakened(f"Only {deaths} fish failed to arrive.")
    if posterior.presses_on_bound:
        standing = standing.weakened(
            "The data put conversion at 0 days below the floor of 0.95.", "at_boundary"
        )
    standing = Standing.of(
        posterior.diagnostics.judge(Estimate(METHOD).with_caveats(standing.caveats))
    )

    def summary(draws: Floats) -> Estimate:
        return Estimate.from_draws(METHOD, draws).with_caveats(standing.caveats)

    no_data = Estimate.not_estimable(METHOD, "The river data do not cover this year's fish.")
    by_year = dict.fromkeys(map(int, np.unique(years)), no_data)
    by_year |= dict(
        zip(map(int, known_years), map(summary, posterior.year_conversion.T), strict=True)
    )
    conversion_terms = {
        INTERCEPT: posterior.intercept,
        "travel_time": posterior.slope,
        "year_sd": posterior.year_sd,
    } | {
        f"travel_time_{year}": slopes - posterior.slope
        for year, slopes in zip(known_years, posterior.year_slopes.T, strict=True)
    }
    rate_terms = _rate_coefficients(posterior, covariates, terms, subsets, int(arrived.sum()))
    return AdultConversion(
        by_year,
        [term.marked(standing) for term in rate_terms]
        + covariates.unusable(METHOD)
        + among_arrivals.unusable(METHOD),
        [Coefficient(term, summary(draws)) for term, draws in conversion_terms.items()],
        subsets,
        ConversionCurve(posterior.intercept, posterior.slope, standing),
        posterior.diagnostics,
        check_travel_times(migrants, posterior, generator),
    )


def _rate_coefficients(
    posterior: ConversionPosterior,
    covariates: Covariates,
    terms: tuple[str, ...],
    subsets: list[Subset],
    arrivals: int,
) -> list[Coefficient]:
    draws = dict(zip((INTERCEPT, *terms), posterior.coefficients.T, strict=True))
    averaged = average_subsets(subsets, arrivals)
    coefficients = [Coefficient(INTERCEPT, Estimate.from_draws(METHOD, draws[INTERCEPT]))]
    for name in covariates.names:
        if name in terms:
            estimate = Estimate.from_draws(METHOD, draws[name] / covariates.sd(name))
        else:
            estimate = Estimate.not_estimable(METHOD, "Left out: it does not lower AIC enough.")
        if name in averaged:
            coefficients.append(covariates.coefficient(name, estimate, averaged[name].importance))
    spreads = zip(("residual_sd", "interrupted_residual_sd"), posterior.rate_sds.T, strict=False)
    return coefficients + [
        Coefficient(name, Estimate.from_draws(METHOD, sd)) for name, sd in spreads
    ]
