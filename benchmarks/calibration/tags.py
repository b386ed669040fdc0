"""The branch occupancy model, on fish that swim through the simulated river."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from benchmarks.calibration import Family, Trial
from fishway.estimators.estimate import Estimate
from fishway.estimators.tags.branch_occupancy import fit_branch_occupancy
from fishway.estimators.tags.network import Histories, Network
from fishway.simulate.tags import DESTINATIONS, RIVER
from fishway.simulate.tags.migration import observe
from fishway.simulate.tags.river import COILS

TAGS = {"rich": 1500, "thin": 100}
SITES = [site.code for site in RIVER.sites]
NODES = [(at, array) for at, site in enumerate(RIVER.sites) for array in range(len(site.nodes))]
NETWORK = Network(
    np.array([SITES.index(site.parent) if site.parent else -1 for site in RIVER.sites]),
    np.array([at for at, _ in NODES]),
)


def branch_occupancy(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    shares = dict(zip(SITES, DESTINATIONS["wild"], strict=True))
    fish = pd.DataFrame({"final_site": rng.choice(SITES, TAGS[size], p=list(shares.values()))})
    fish = fish.assign(
        tag_code=fish.index, species="Chinook", origin="wild", passed_at=pd.Timestamp(2024, 5, 1)
    )
    reads = observe(RIVER, fish, rng, reads=1).query("event_type == 'Observation'")
    seen = np.zeros((len(fish), len(NODES)), dtype=bool)
    for tag, site, antenna in zip(reads.tag_code, reads.site, reads.antenna_id, strict=True):
        seen[tag, NODES.index((SITES.index(site), (int(antenna) - 1) // COILS))] = True
    distinct, n_fish = np.unique(seen, axis=0, return_counts=True)
    fit = fit_branch_occupancy(NETWORK, Histories(distinct, np.zeros_like(n_fish), n_fish), rng)

    def trial(figure: str, truth: float, draws: np.ndarray) -> Trial:
        return Trial(figure, truth, Estimate.from_draws("branch_occupancy", draws))

    for figure, code in (("branching site", "FORKS"), ("last site of two arrays", "OTTER")):
        truth = sum(p for end, p in shares.items() if code in [s.code for s in RIVER.path(end)])
        yield trial(f"share past a {figure}", truth, fit.share_past[:, 0, SITES.index(code)])
    heron = SITES.index("HERON")
    yield trial(
        "detection", RIVER.sites[heron].detection[0], fit.detection[:, NODES.index((heron, 0))]
    )


FAMILIES = [Family("Branch occupancy", "1,500 tags over 8 sites", "100 tags", branch_occupancy)]
