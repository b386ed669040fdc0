"""What the project's SQL must agree with, and what its gates must catch."""

import numpy as np
import pytest
from basins import Basin
from tag_basins import river

from fishway.estimators.estimate import Estimate
from fishway.pipeline.templates import Templates


def test_sql_and_python_summarise_draws_alike(tmp_path):
    draws = np.random.default_rng(1).lognormal(size=4000)
    summary = Templates().context["summarise_draws"]()
    session = Basin(tmp_path, {}).build.session
    found = session.execute(f"select {summary} from (select ? as draws)", [draws]).fetchone()
    expected = Estimate.from_draws("any", draws)
    fields = ("estimate", "mean", "se", "lower", "upper", "interval_level")
    assert found == pytest.approx([getattr(expected, field) for field in fields], rel=1e-12)


@pytest.mark.parametrize(
    ("gate", "subject", "table", "damage"),
    [
        ("intermediate", "tags", "int_shared__fates", "delete from {} where final_site = 'TOP'"),
        ("intermediate", "tags", "int_shared__judged_events", "update {} set event_number = 1"),
        ("estimates", "tags", "est_tags__estimates", "update {} set mean = mean / 2"),
    ],
)
def test_a_gate_fails_on_a_damaged_table(tmp_path, gate, subject, table, damage):
    basin = river(tmp_path, "DAM 2020-05-01, TOP 2020-06-01", "DAM 2020-05-01")
    assert basin.failed_expectations(gate, subject) == []
    basin.build.session.execute(damage.format(table))
    assert basin.failed_expectations(gate, subject) != []
