"""Independent draws from a posterior of one to three parameters, on a grid that finds its mass.

A coarse grid grows and shrinks until it frames the posterior. A fine grid then puts its cells
where the mass is; a draw picks a cell by its weight and a point inside it. There are no chains,
so nothing to converge. The cells follow the axes: re-express parameters that correlate above
about 0.95, and use it only on a posterior with one mode.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from fishway.estimators.estimate import DRAWS, Floats

LogDensity = Callable[[Floats], Floats]

# Cells along each axis, by the number of parameters.
_COARSE_CELLS = {1: 64, 2: 24, 3: 12}
_FINE_CELLS = {1: 1024, 2: 96, 3: 32}
# A slice with less than this share of the heaviest slice's mass lies outside the frame.
_NEGLIGIBLE = 1e-6
_MAX_PASSES = 60
_POINTS_PER_CALL = 4096


class PosteriorNotFoundError(ValueError):
    """The density is zero wherever it was tried, or its mass has no end."""


def draw_on_grid(
    log_density: LogDensity,
    start: Sequence[tuple[float, float]],
    generator: np.random.Generator,
    *,
    support: Sequence[tuple[float, float]] | None = None,
    draws: int = DRAWS,
) -> Floats:
    """Draws shaped (draw, parameter).

    `log_density` maps points shaped (point, parameter) to one value each, up to a constant.
    `start` is a rough (low, high) for each parameter, which need not hold the mass. `support`
    gives hard limits, such as (0, inf) for a standard deviation; no point lies on a limit.
    """
    if len(start) not in _FINE_CELLS:
        raise ValueError(f"a grid takes one to three parameters, not {len(start)}")
    limits = np.array(support or [(-np.inf, np.inf)] * len(start), dtype=float)
    frame = np.clip(np.array(start, dtype=float), limits[:, :1], limits[:, 1:])
    if not (frame[:, 0] < frame[:, 1]).all():
        raise ValueError("each starting range must overlap its support")

    edges, mass = _find_frame(log_density, frame, limits)
    edges = [
        _follow_mass(axis_edges, _marginal(mass, axis), _FINE_CELLS[len(start)])
        for axis, axis_edges in enumerate(edges)
    ]
    mass = _cell_mass(log_density, edges)
    cells = np.unravel_index(generator.choice(mass.size, draws, p=mass.ravel()), mass.shape)
    return np.column_stack(
        [generator.uniform(at[cell], at[cell + 1]) for at, cell in zip(edges, cells, strict=True)]
    )


def _find_frame(
    log_density: LogDensity, frame: Floats, limits: Floats
) -> tuple[list[Floats], Floats]:
    """A coarse grid that holds all the mass and is at least half filled by it."""
    cells = _COARSE_CELLS[len(frame)]
    for _ in range(_MAX_PASSES):
        edges = [np.linspace(low, high, cells + 1) for low, high in frame]
        mass = _cell_mass(log_density, edges)
        wider, tighter = frame.copy(), frame.copy()
        for axis, at in enumerate(edges):
            marginal = _marginal(mass, axis)
            first, last = np.flatnonzero(marginal > _NEGLIGIBLE * marginal.max())[[0, -1]]
            step = (at[-1] - at[0]) / 2
            wider[axis] += (-step * (first == 0), step * (last == cells - 1))
            tighter[axis] = at[max(first - 1, 0)], at[min(last + 2, cells)]
        wider = np.clip(wider, limits[:, :1], limits[:, 1:])
        is_loose = np.diff(tighter) < np.diff(frame) / 2
        is_cut_off = (wider != frame).any(axis=1, keepdims=True)
        if not (is_loose | is_cut_off).any():
            return edges, mass
        frame = np.where(is_cut_off, wider, np.where(is_loose, tighter, frame))
    raise PosteriorNotFoundError("the posterior's mass could not be framed; is it proper?")


def _follow_mass(edges: Floats, marginal: Floats, cells: int) -> Floats:
    """New edges, close together under the peak and still covering the tails."""
    # Spacing by the cube root of the density minimises the error of a stepped approximation.
    closeness = np.cbrt(np.convolve(marginal, [0.25, 0.5, 0.25], mode="same") + _NEGLIGIBLE)
    cumulative = np.concatenate([[0.0], np.cumsum(closeness)])
    return np.interp(np.linspace(0, cumulative[-1], cells + 1), cumulative, edges)


def _cell_mass(log_density: LogDensity, edges: list[Floats]) -> Floats:
    centres = np.meshgrid(*[(at[1:] + at[:-1]) / 2 for at in edges], indexing="ij")
    points = np.column_stack([centre.ravel() for centre in centres])
    batches = np.split(points, range(_POINTS_PER_CALL, len(points), _POINTS_PER_CALL))
    logs = np.concatenate([log_density(batch) for batch in batches]).reshape(centres[0].shape)
    if not np.isfinite(logs.max()):
        raise PosteriorNotFoundError("the density is undefined on the grid, or zero all over it")
    widths = np.meshgrid(*[np.diff(at) for at in edges], indexing="ij")
    mass = np.exp(logs - logs.max()) * np.prod(widths, axis=0)
    return mass / mass.sum()


def _marginal(mass: Floats, axis: int) -> Floats:
    return np.moveaxis(mass, axis, 0).reshape(mass.shape[axis], -1).sum(axis=1)
