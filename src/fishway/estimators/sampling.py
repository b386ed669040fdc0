"""Posterior draws by nutpie's No-U-Turn sampler, for models with no cheaper exact route.

A model is a function `log_density(position, *data) -> (value, gradient)` of an unconstrained
vector. Compile it with `kernels.kernel(error_model="numpy")`: the data are arguments, so
one compilation serves every study. A value that is not finite rejects the position.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow

from fishway.estimators.diagnostics import Diagnostics, diagnose
from fishway.estimators.estimate import DRAWS, Floats

if TYPE_CHECKING:
    from fishway.estimators.native_density import Entry

CHAINS = 4

LogDensity = Callable[..., tuple[float, Floats]]


@dataclass(frozen=True)
class Effort:
    """How hard to sample. Each chain runs `thin` steps for every draw that it keeps."""

    tune: int = 400
    thin: int = 1
    target_accept: float = 0.85
    # Learns the main correlations. Worth its cost where a diagonal scale needs long trajectories.
    low_rank: bool = False
    # Fewer will do only for a posterior whose draws are not published.
    draws: int = DRAWS

    def longer(self) -> Effort:
        """More tuning and more draws, with smaller steps to cure divergences."""
        target_accept = 1 - (1 - self.target_accept) / 4
        return replace(self, tune=2 * self.tune, thin=3 * self.thin, target_accept=target_accept)


@dataclass(frozen=True)
class Posterior:
    """`positions` is shaped (DRAWS, parameter), one chain after another."""

    positions: Floats
    diagnostics: Diagnostics
    was_retried: bool = False


def sample_posterior(
    log_density: LogDensity,
    data: tuple[Any, ...],
    start: Floats,
    rng: np.random.Generator,
    *,
    monitor: Callable[[Floats], Floats] | None = None,
    jitter: float | Floats = 0.5,
    effort: Effort | None = None,
    entry: Entry | None = None,
) -> Posterior:
    """Run four chains, and once more for longer if they fail their diagnostics.

    Chains begin uniformly within `jitter` of `start`. `monitor` maps positions, shaped (DRAWS,
    parameter), to the quantities to diagnose, shaped (DRAWS, ...); by default every parameter is.
    `entry` is an optional quicker way in to the same density: see `native_density`.
    """
    value, gradient = log_density(start, *data)
    if not (np.isfinite(value) and np.isfinite(gradient).all()):
        raise ValueError("the log density and its gradient must be finite at the starting point")

    def first_position(chain_seed: int) -> Floats:
        return start + jitter * np.random.default_rng(chain_seed).uniform(-1, 1, start.size)

    # nutpie takes seconds to import, which a build with every fit cached need not pay.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)
        from nutpie.compiled_pyfunc import from_pyfunc

    from fishway.estimators.native_density import native_model

    if entry:
        model = native_model(entry, data, start.size, first_position)
    else:
        model = from_pyfunc(
            start.size,
            make_logp_fn=lambda: lambda position: log_density(position, *data),
            make_expand_fn=lambda *_: lambda position: {"position": position},
            expanded_dtypes=[np.dtype(np.float64)],
            expanded_shapes=[start.shape],
            expanded_names=["position"],
            make_initial_point_fn=first_position,
        )

    def attempt(effort: Effort, is_retry: bool) -> Posterior:
        seed = int(rng.integers(2**63))
        positions, divergent_share = _run_chains(model, effort, seed)
        watched = positions if monitor is None else monitor(positions)
        chains = watched.reshape(CHAINS, effort.draws // CHAINS, -1)
        return Posterior(positions, diagnose(chains, divergent_share), is_retry)

    effort = effort or Effort()
    first = attempt(effort, is_retry=False)
    return first if first.diagnostics.converged else attempt(effort.longer(), is_retry=True)


def _run_chains(model: Any, effort: Effort, seed: int) -> tuple[Floats, float]:
    import nutpie

    trace = nutpie.sample(
        model,
        draws=effort.thin * effort.draws // CHAINS,
        tune=effort.tune,
        chains=CHAINS,
        # A density called through Python holds its lock, so more threads would only queue.
        cores=1,
        seed=seed,
        target_accept=effort.target_accept,
        low_rank_modified_mass_matrix=effort.low_rank,
        progress_bar=False,
        # Converting to ArviZ's format can take as long as a small model takes to sample.
        return_raw_trace=True,
    )
    draws, statistics = (
        pyarrow.concat_batches([pyarrow.record_batch(chain)[effort.tune :] for chain in chains])
        for chains in trace.get_arrow_trace()
    )
    positions = draws["position"].flatten().to_numpy().reshape(-1, model.n_dim)
    diverged = statistics["diverging"].to_numpy(zero_copy_only=False)
    return positions[:: effort.thin].copy(), float(diverged.mean())
