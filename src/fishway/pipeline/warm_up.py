"""What a build would otherwise wait for, done early in the assistant."""

from pathlib import Path


def compile_branch_model() -> None:
    """Nearly every basin with a network fits it, and much else waits for that fit."""
    import numpy as np

    from fishway.estimators.tags.branch_occupancy import fit_branch_occupancy
    from fishway.estimators.tags.network import Histories, Network

    network = Network(np.array([-1, 0]), np.array([0, 1]))
    seen = np.array([[True, False], [True, True]])
    histories = Histories(seen=seen, origin=np.array([0, 0]), n_fish=np.array([9, 9]), n_origins=1)
    fit_branch_occupancy(network, histories, np.random.default_rng(0))


def prepare_report(cache: Path) -> None:
    from fishway.report.page import chart_scripts
    from fishway.report.sections import SECTIONS

    chart_scripts(cache)
    for views in SECTIONS.values():
        for view in views:
            view.spec  # noqa: B018  It is kept for the report.
