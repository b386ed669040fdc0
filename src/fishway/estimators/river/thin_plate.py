"""A thin plate regression spline of one covariate, with shrinkage (Wood 2003; mgcv's `ts`)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh, null_space

from fishway.estimators.estimate import Floats

# Decomposing more knots than this costs cubic time and changes the basis very little.
MAX_KNOTS = 400
# The straight line is penalised by this share of the smoothest curve's penalty.
SHRINKAGE = 0.1


@dataclass(frozen=True)
class ThinPlateSpline:
    """Its columns sum to zero over the data, and its penalty is their coefficients' squared sum."""

    knots: Floats
    centre: float
    transform: Floats

    @classmethod
    def through(cls, values: Floats, dimension: int) -> ThinPlateSpline:
        """A basis of `dimension` - 1 columns. The values must have that many distinct ones."""
        centre = float(values.mean())
        knots = np.unique(values) - centre
        if len(knots) > MAX_KNOTS:
            knots = knots[np.linspace(0, len(knots) - 1, MAX_KNOTS).round().astype(int)]
        roots, vectors = eigh(_bending(knots, knots))
        leading = np.argsort(-np.abs(roots))[:dimension]
        roots, vectors = roots[leading], vectors[:, leading]
        curved = null_space(np.vstack([np.ones_like(knots), knots]) @ vectors)

        # Curved columns first, then the constant and the straight line.
        transform = np.zeros((len(knots) + 2, dimension))
        transform[:-2, :-2] = vectors @ curved
        transform[-2:, -2:] = np.eye(2)
        penalty = np.zeros((dimension, dimension))
        penalty[:-2, :-2] = curved.T @ (roots[:, None] * curved)
        columns = cls(knots, centre, transform).columns(values)
        size = np.sqrt((columns**2).mean(axis=0))
        transform, penalty = transform / size, penalty / np.outer(size, size)
        penalty[-2:, -2:] = SHRINKAGE * np.linalg.eigvalsh(penalty[:-2, :-2])[0] * np.eye(2)

        centred = null_space((columns / size).sum(axis=0, keepdims=True))
        roots, vectors = eigh(centred.T @ penalty @ centred)
        # Scaled so that the smoothest column is of order one.
        unit_penalty = vectors * np.sqrt(roots[0] / roots)
        return cls(knots, centre, transform @ centred @ unit_penalty)

    def columns(self, values: Floats) -> Floats:
        shifted = values - self.centre
        raw = np.column_stack([_bending(shifted, self.knots), np.ones_like(shifted), shifted])
        return raw @ self.transform


def _bending(values: Floats, knots: Floats) -> Floats:
    return np.asarray(np.abs(values[:, None] - knots) ** 3)
