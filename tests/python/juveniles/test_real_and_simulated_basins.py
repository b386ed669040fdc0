import pandas as pd
import pytest
from basins import Basin
from reference import shared

from fishway.simulate import juveniles
from fishway.simulate.basin import SimulatedBasin

LEMHI = "cases/lemhi_juveniles_2021"


@pytest.fixture(scope="module")
def lemhi(tmp_path_factory):
    """The case's run, and the same fish again as `marked` took them: with none censored."""
    files = {path.name: path for path in shared(f"{LEMHI}/basin").iterdir()}
    files["more_runs.csv"] = files["runs.csv"].read_text().replace("lemhi_2021", "as_marked")
    files["settings.csv"] = "setting,value,applies_to\ntransported_smolts,left_in,as_marked\n"
    return Basin(tmp_path_factory.mktemp("lemhi"), files)


def beside_marked(lemhi, run_id):
    expected = pd.read_csv(shared(f"{LEMHI}/expected/marked_reach_survival.csv"))
    reaches = lemhi.frame(f"select * from reach_survival where run_id = '{run_id}'")
    both = expected.merge(reaches, on=["from_site", "to_site"], suffixes=("_marked", ""))
    print(both[["to_site", "estimate_marked", "estimate", "se_marked", "se"]].round(3))
    return (both.estimate - both.estimate_marked).abs() <= (both.se_marked / 2).clip(0.01)


def survival_to_granite(lemhi, run_id):
    [row] = lemhi.rows(
        f"select * from cumulative_survival where to_site = 'GRJ' and run_id = '{run_id}'"
    )
    print(row)
    return row


def test_lemhi_survival_matches_the_marked_package_on_the_same_histories(lemhi):
    assert list(beside_marked(lemhi, "as_marked")) == [True] * 5
    assert survival_to_granite(lemhi, "as_marked")["estimate"] == pytest.approx(0.441, abs=0.015)


def test_censoring_barged_lemhi_fish_lowers_survival_to_their_dam(lemhi):
    assert list(beside_marked(lemhi, "lemhi_2021")) == [True] * 4 + [False]
    censored, left_in = (survival_to_granite(lemhi, run) for run in ("lemhi_2021", "as_marked"))
    assert censored["estimate"] < left_in["estimate"]
    assert "Censored at GRJ: 107 fish" in censored["status_note"]
    # The censored fish did leave the river: they are missing from the dams below.
    seen_below = dict(
        lemhi.tuples("""
            select is_left_in, (count(*) filter (is_seen_below), count(*))
            from (
                select *, occasion < max(occasion) over (partition by tag_code) as is_seen_below
                from int_juveniles__sightings where run_id = 'as_marked'
            )
            where site = 'GRJ' group by is_left_in
        """)
    )
    print(seen_below)
    barged, others = (seen / fish for seen, fish in (seen_below[True], seen_below[False]))
    assert barged < others / 5


def test_lemhi_estimates_at_their_bound_are_weak(lemhi):
    at_bound = lemhi.frame("select * from reach_survival where estimate = 1")
    assert set(at_bound.status) == {"weak"}
    assert at_bound.status_note.str.contains("at its bound").all()


def test_the_simulated_life_cycle_is_recovered(tmp_path):
    simulated = SimulatedBasin(tmp_path / "basin")
    juveniles.simulate(simulated)
    basin = Basin(tmp_path, simulated.folder)
    assert basin.errors("stg_juveniles__problems") == []
    found = basin.frame("est_juveniles__estimates").merge(pd.DataFrame(simulated.truths))
    assert found.metric.nunique() == 12
    assert found.truth.between(found.lower, found.upper).mean() > 0.85
    ratios = (found.estimate / found.truth).groupby(found.metric).median()
    assert ratios.between(0.85, 1.15).all()
    assert basin.tuples("select count(distinct variant) from productivity where is_complete") == [
        (14,)
    ]


def test_the_secesh_traps_fish_are_counted_by_their_own_column(tmp_path):
    secesh = Basin(tmp_path, shared("cases/secesh_trap_2024/basin"))
    assert secesh.tuples(
        "select sum(n_fish), sum(n_fish) filter (is_trial_recapture) from stg_juveniles__p4_events "
        "where species = 'Chinook' and origin = 'wild' and _fault is null and _ignored is null"
    ) == [(3969, 4)]
    assert any("JOHTRP and SECESR" in w for w in secesh.warnings("stg_juveniles__problems"))
