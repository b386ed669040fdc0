"""Parentage and full- and half-sibship from genotypes, with genotyping error.

Juveniles fall into matings, and each mating has two different parents. Both choices are Polya urns
(negative-binomial success) of unknown size and evenness. The spawners' urn holds the sampled
candidates, their unsampled full sibs (or an aunt would pass for a mother) and unrelated fish, in
Hardy-Weinberg and linkage equilibrium. A misread allele is replaced by a draw from the population.
Sex is not used. A collapsed Gibbs sampler draws whole pedigrees, along with the urns and the
allele frequencies, so each link has a posterior probability.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.genetics.genotypes import Genotypes

SWEEPS = 100
# The two chains start by expecting these many spawners for each juvenile.
STARTING_SPAWNERS = (0.5, 3.0)
# Chains are run again, for longer, if their mean counts of parents differ by more than this share
# and by more than two of the count's standard deviations within a chain.
CHAIN_TOLERANCE = 0.03
RETRY_FACTOR = 4
NOT_CONVERGED = "Two chains of the pedigree sampler disagree on the number of parents."
URN_SHAPES = np.geomspace(0.1, 100, 13)
SIB_WEIGHTS = np.array([0.01, 0.1, 0.3, 0.6, 1.0])


@dataclass(frozen=True)
class PedigreeDraws:
    """Parents shaped (chain, draw, juvenile, 2).

    Numbers below `n_candidates` are sampled fish. The rest mean something only within one draw.
    """

    parents: Ints
    n_candidates: int

    @property
    def pooled(self) -> Ints:
        return self.parents.reshape(-1, *self.parents.shape[2:])

    def parent_counts(self) -> Ints:
        """Distinct parents, sampled or not, shaped (chain, draw)."""
        ordered = np.sort(self.parents.reshape(*self.parents.shape[:2], -1), axis=2)
        return 1 + np.count_nonzero(np.diff(ordered, axis=2), axis=2)

    @property
    def converged(self) -> bool:
        counts = self.parent_counts()
        spread = np.sqrt(counts.var(axis=1).mean())
        allowed = max(CHAIN_TOLERANCE * counts.mean(), 2 * spread, 1)
        return bool(np.ptp(counts.mean(axis=1)) <= allowed)


def reconstruct_pedigree(
    juveniles: Genotypes,
    candidates: Genotypes,
    rng: np.random.Generator,
    *,
    error_rate: float = 0.01,
    sweeps: int = SWEEPS,
) -> PedigreeDraws:
    """Sample pedigrees. The two sets of fish must be slices of one `Genotypes`."""
    if not 0 < error_rate < 0.5:
        raise ValueError(f"the genotyping error rate must be above 0 and below 0.5: {error_rate}")
    if not juveniles.typed.any():
        raise ValueError("a pedigree needs at least one genotyped juvenile")
    for length in (sweeps, RETRY_FACTOR * sweeps):
        chains = [
            _run_chain(juveniles, candidates, error_rate, start * len(juveniles), length, rng)
            for start in STARTING_SPAWNERS
        ]
        draws = PedigreeDraws(np.stack(chains), len(candidates))
        if draws.converged:
            break
    return draws


def _run_chain(
    juveniles: Genotypes,
    candidates: Genotypes,
    error_rate: float,
    spawners: float,
    sweeps: int,
    rng: np.random.Generator,
) -> Ints:
    # Numba takes a second to import, which a basin without genotypes need not pay.
    from fishway.estimators.genetics.pedigree import family_moves, juvenile_moves, state

    counts = juveniles.counts() + candidates.counts() + 1
    frequency = counts / juveniles.sum_by_locus(counts)[juveniles.locus_of]
    # A replacement is often the same allele, so it must happen more often than a misreading.
    diversity = 1 - float(frequency @ frequency) / juveniles.n_loci
    replacement_rate = error_rate / max(diversity, 2 * error_rate)
    parents, families = state.unrelated(juveniles, candidates, frequency, replacement_rate)
    work = family_moves.workspace(parents)
    sizes = np.unique(np.geomspace(2, 100 * (len(juveniles) + len(candidates)), 250).round())
    # The first urns are roomy enough for the unrelated start, but so uneven that they act small.
    room = 4.0 * len(juveniles)
    urns = state.Urns(room, spawners / room, room, spawners / room, sib_weight=1.0)
    warm_up, kept = sweeps * 2 // 5, []
    for sweep in range(sweeps):
        state.refresh_all(parents)
        juvenile_moves.move_juveniles(parents, families, urns, rng)
        family_moves.move_families(parents, families, urns, work, rng)
        state.draw_frequencies(parents, families, rng)
        if sweep >= warm_up // 8:
            matings = _draw_urn(np.split(families.size, [0, 0]), sizes, rng)[:2]
            tallies = np.split(families.n_matings, [families.n_sampled, families.n_named])
            urns = state.Urns(*matings, *_draw_urn(tallies, sizes, rng))
        if sweep >= warm_up:
            kept.append(families.mates[families.mating_of])
    return np.stack(kept)


def _draw_urn(
    tallies: list[Ints], sizes: Floats, rng: np.random.Generator
) -> tuple[float, float, float]:
    """An urn's unnamed members, shape and sib weight, given how often each member was drawn.

    The priors are flat over the grids, whose axes here are size, shape and sib weight.
    """
    named, sibs, unnamed = tallies
    met, sib_weights = np.count_nonzero(unnamed), SIB_WEIGHTS if len(sibs) else SIB_WEIGHTS[:1]
    sizes, shapes = sizes[sizes >= met, None, None], URN_SHAPES[:, None]
    mass = (sizes + len(named) + len(sibs) * sib_weights) * shapes
    log_density = (
        gammaln(sizes + 1)
        - gammaln(sizes - met + 1)
        + _log_rising(shapes, np.concatenate([named, unnamed]))
        + _log_rising(shapes * sib_weights, sibs)
        - _log_rising(mass, np.array([named.sum() + sibs.sum() + unnamed.sum()]))
    )
    density = np.exp(log_density - log_density.max())
    cell = rng.choice(density.size, p=density.ravel() / density.sum())
    size, shape, weight = np.unravel_index(cell, density.shape)
    return sizes[size].item(), float(URN_SHAPES[shape]), float(sib_weights[weight])


def _log_rising(weight: Floats, tallies: Ints) -> Floats:
    """The log of the rising factorials of a weight, summed over the tallies."""
    times, members = np.unique(tallies, return_counts=True)
    return (gammaln(weight[..., None] + times) - gammaln(weight[..., None])) @ members
