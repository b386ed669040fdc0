"""Showing that a suite can fail."""

from fishway.pipeline.gates import LAYERS, judge, suites_of


def suite_names(subject):
    return {suite.name for layer in LAYERS for suite in suites_of(layer, subject)}


def failing_suites(basin, subject, change=None, layers=LAYERS):
    """The names of those that fail, with the tables as built or as the SQL `change` leaves them."""
    layers = [layer for layer in layers if suites_of(layer, subject)]
    for layer in layers:
        for suite in suites_of(layer, subject):
            basin.query(suite.query)
    session = basin.build.session
    session.begin()
    try:
        if change:
            session.execute(change)
        results = [row for layer in layers for row in judge(session, layer, subject).to_pylist()]
    finally:
        session.rollback()
    return {row["suite"] for row in results if not row["is_passed"]}
