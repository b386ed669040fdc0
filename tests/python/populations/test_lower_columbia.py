"""WDFW's Tule totals by stratum and unit, from its population figures as outside estimates."""

import pandas as pd
import pytest
from basins import Basin
from reference import shared

# The printed Coast total includes Select Area Brights, and its hatchery row does not.
ORIGINS = {"spawners": "all", "nos": "wild", "hos": "hatchery", "hos_tule": "hatchery"}


def printed(name):
    rows = pd.read_csv(shared(f"published/wdfw/{name}.csv"))
    rows = rows.assign(origin=rows.quantity.map(ORIGINS), year=rows.spawn_year)
    return rows[rows.stock.str.startswith("Tule")].dropna(subset="origin")


def test_the_tule_totals_of_every_stratum_and_year(tmp_path):
    given = printed("population_estimates")
    # Table 25 repeats 2010's limits as two totals. Without them, fishway adds the two origins.
    misprinted = given.eval("population == 'Lewis' and year in (2011, 2012) and origin == 'all'")
    strata = pd.read_csv(shared("published/wdfw/hierarchy.csv")).groupby("population").stratum
    outside = given[~misprinted].assign(
        species="Tule",
        estimate=given["mean"],
        se=given.sd,
        major_group=given.population.map(strata.first()),
        esu="ESU",
        jacks="excluded",
        source="WDFW 2020",
    )
    text = outside.loc[:, "origin":].assign(population=given.population).to_csv(index=False)
    ours = Basin(tmp_path, {"outside.csv": text}).frame("group_abundance")
    both = printed("stratum_esu_estimates").merge(
        ours, left_on=["area", "year", "origin"], right_on=["place", "year", "origin"]
    )
    assert len(both) == len(ours) == 4 * 8 * 3
    gaps = (both.mean_y / both.mean_x - 1).abs()
    assert gaps.max() < 0.05
    assert (both.estimate - both.mean_x).abs().max() <= 1
    assert "minimum" not in set(both.status)
    # The unit's printed errors are root sums of squares. The strata's are plain sums.
    unit = both[(both.area == "ESU") & (both.origin != "hatchery")]
    assert unit.se.to_numpy() == pytest.approx(unit.sd, rel=0.05)
