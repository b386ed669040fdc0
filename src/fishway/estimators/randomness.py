"""Random numbers that depend on a study's name and on nothing else."""

import hashlib

import numpy as np


def generator_for(*names: object) -> np.random.Generator:
    """The stream for a study and a purpose. Different names give independent streams."""
    digest = hashlib.sha256("\x1f".join(map(str, names)).encode()).digest()
    return np.random.default_rng(int.from_bytes(digest[:16], "big"))
