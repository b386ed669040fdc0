"""Which of a subject's suites fail on a basin."""

from fishway.pipeline.gates import LAYERS, judge, suites_of


def suite_names(subject):
    return {suite.name for layer in LAYERS for suite in suites_of(layer, subject)}


def failed_suites(basin, subject, name, change=None):
    """In the layer of the suite `name`, after the SQL `change` has altered a built table."""
    [layer] = [at for at in LAYERS if name in {suite.name for suite in suites_of(at, subject)}]
    if change:
        assert basin.failed_expectations(layer, subject) == []
        basin.build.session.execute(change)
    basin.failed_expectations(layer, subject)
    results = judge(basin.build.session, layer, subject).to_pylist()
    return {result["suite"] for result in results if not result["is_passed"]}
