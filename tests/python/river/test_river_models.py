"""The SQL from files to the fits' inputs, on a few fish that can be followed by hand."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from reference import shared

from benchmarks.river_studies import observed_cohorts
from fishway.simulate.ptagis import tag_codes

STUDIES = "study_id,analysis,species,first_date,last_date,cohort_days\n"
SITES = "study_id,position,site,role,detection_sites,distance_km\n"
FATES = "site_code,antenna_group,fate\nBARGE,,transported\n"
REACH = {
    "studies.csv": STUDIES + "s,cohorts,Chinook,2005-04-17,2006-05-28,7\n",
    "sites.csv": SITES + "s,1,A,start,AJ,0\ns,2,B,dam,BARGE,25\ns,3,C,end,CJ,100\ns,4,D,below,,\n",
    "fates.csv": FATES,
}


def history(*fish):
    """Each fish is its release, then its detections, as "SITE date; SITE date"."""
    lines = [
        "Tag Code,Mark Species Name,Event Type Name,Event Site Code Value,Event Date Time Value,"
        "Antenna ID,Antenna Group Configuration Value"
    ]
    for code, events in zip(tag_codes(1, len(fish)), fish, strict=True):
        for number, event in enumerate(events.split("; ")):
            site, date = event.split()
            lines.append(
                f"{code},Chinook,{'Observation' if number else 'Mark'},{site},{date} 12:00:00,,"
            )
    return "\n".join(lines) + "\n"


def conditions():
    """Each day's temperature is its day of the month."""
    dates = pd.date_range("2005-04-01", "2005-05-31")
    days = [
        pd.DataFrame(
            {
                "dam": dam,
                "date": dates,
                "flow_kcfs": flow,
                "spill_kcfs": 25,
                "temperature_c": dates.day,
                "dissolved_gas_pct": gas,
            }
        )
        for dam, flow, gas in (("B", 50, 110), ("C", 100, 120))
    ]
    return pd.concat(days)


COHORT = history(
    "T 2005-03-01; AJ 2005-04-17; CJ 2005-04-23",
    "T 2005-03-01; AJ 2005-04-20; CJ 2005-04-28; D 2005-05-02",
    "T 2005-03-01; AJ 2005-04-23; CJ 2005-05-03",
    "T 2005-03-01; AJ 2005-04-20; BARGE 2005-04-21",
    "T 2005-03-01; AJ 2005-04-20; D 2005-05-02",
    "T 2005-03-01; AJ 2005-04-20; CJ 2006-04-20",
    "T 2005-03-01; AJ 2005-04-16; CJ 2005-04-22",
    "T 2003-03-01; AJ 2005-04-20",
)


def test_a_cohort_and_the_river_that_it_met(tmp_path):
    files = {
        "history.csv": COHORT,
        "river.csv": conditions().to_csv(index=False),
        "pools.csv": "dam,volume_acre_feet,flow_at\nB,99174,\nC,198347,\nC,198347,B\n",
        "routes.csv": "dam,species,intercept,per_logit_spill\nB,,0,-1\nC,,9,0\nC,Chinook,0,-1\n",
    }
    basin = Basin(tmp_path, REACH | files)
    assert basin.errors("stg_river__problems") == []
    (cohort,) = basin.rows("int_river__cohorts")
    expected = {
        "n_released": 6,
        "travel_days": 8,
        "travel_days_se": 2 / np.sqrt(3),
        "release_day": 110,
        # B is a quarter of the way, so is passed about 22 April; C's week is 25 April to 1 May.
        "temperature": (22 + (sum(range(25, 31)) + 1) / 7) / 2,
        "water_transit_days": 1 + 1 + 2,
        "spill_proportion": 0.375,
        "powerhouse_passages": 0.5 + 0.75,
        "mean_dissolved_gas": 115,
        "max_dissolved_gas": 120,
    }
    assert {name: cohort[name] for name in expected} == pytest.approx(expected, rel=1e-4)
    cells = basin.tuples(
        "select columns('occasion|n_fish') from int_river__cohort_m_arrays order by all"
    )
    assert cells == [
        (0, 1, 1),
        (0, 2, 3),
        (0, 3, 1),
        (0, None, 1),
        (2, 3, 1),
        (2, None, 2),
        (3, None, 2),
    ]


def test_a_gap_at_one_dam_is_a_gap_for_the_reach_and_given_passage_is_used(tmp_path):
    river = conditions().assign(powerhouse_passage=0.3)
    river.loc[
        (river["dam"] == "C") & river["date"].between("2005-04-25", "2005-04-28"), "temperature_c"
    ] = np.nan
    basin = Basin(tmp_path, REACH | {"history.csv": COHORT, "river.csv": river.to_csv(index=False)})
    columns = "temperature, water_transit_days, round(powerhouse_passages, 6)"
    assert basin.tuples(f"select {columns} from int_river__cohorts") == [(None, None, 0.6)]


def test_adults_that_count_and_those_whose_migration_was_interrupted(tmp_path):
    start = "T 2003-04-01; LOW 2005-04-10"
    files = {
        "studies.csv": STUDIES + "s,adult_conversion,Chinook,2005-04-01,2005-06-30,\n",
        "sites.csv": SITES
        + "s,1,A,start,LOW,0\ns,2,B,dam,MID,50\ns,3,C,end,TOP,200\ns,4,E,stray,,\n",
        "settings.csv": "setting,value\nadult_max_travel_days,100\n",
        "fates.csv": FATES,
        "river.csv": conditions().to_csv(index=False),
        "history.csv": history(
            f"{start}; LOW 2005-04-11; MID 2005-04-12; TOP 2005-04-18",
            f"{start}; MID 2005-04-11; TOP 2005-04-30",
            f"{start}; E 2005-04-13",
            "T 2003-04-01; BARGE 2003-05-01; LOW 2005-04-10",
            f"{start}; TOP 2006-03-01",
            "T 2004-04-01; LOW 2005-04-10; TOP 2005-04-18",
            "T 2003-10-01; LOW 2005-04-10; TOP 2005-04-18",
        ),
    }
    columns = "travel_days, interrupted, transported, flow, temperature"
    assert Basin(tmp_path, files).tuples(
        f"select {columns} from int_river__adults order by tag_code"
    ) == [
        (8, 0, 0, 100, 10),
        (20, 1, 0, 100, 10),
        (None, 1, 0, 100, 10),
        (None, 0, 1, 100, 10),
    ]


def test_smolts_barged_past_a_dam_or_released_at_it_are_no_evidence_about_it(tmp_path):
    files = {
        "studies.csv": STUDIES + "s,dam_passage,Chinook,2005-04-01,2005-06-30,\n",
        "sites.csv": SITES + "s,1,C,start,CJ,\ns,2,NET,below,,\n",
        "fates.csv": FATES,
        "history.csv": history(
            "T 2005-03-01; CJ 2005-04-20; NET 2005-04-22",
            "T 2005-03-01; NET 2005-04-22",
            "T 2005-03-01; BARGE 2005-04-18; NET 2005-04-22",
            "T 2005-03-01; CJ 2005-04-20",
            "CJ 2005-04-20; NET 2005-04-22",
            "C 2005-04-20; NET 2005-04-22",
        ),
    }
    columns = "day(dam_date), day(downstream_date), n_fish"
    basin = Basin(tmp_path, files)
    found = basin.tuples(f"select {columns} from int_river__downstream_sightings order by all")
    assert found == [(20, 22, 1), (None, 22, 1)]
    assert "released below C count as missed" in str(basin.rows("int_river__findings"))


def test_the_multistate_m_array(tmp_path):
    files = {
        "studies.csv": STUDIES + "s,life_cycle,Chinook,2004-01-01,2007-12-31,\n",
        "sites.csv": SITES
        + "s,1,A,juvenile,AJ BARGE,\ns,2,A,adult_dam,AA,\ns,3,HOME,tributary,,\n",
        "traps.csv": "study_id,release_site,population\ns,T,Creek\n",
        "fates.csv": FATES,
        "history.csv": history(
            "T 2004-10-01; AJ 2005-05-01; AA 2007-05-01; AJ 2007-05-02; HOME 2007-06-01",
            "T 2005-04-01; HOME 2006-06-01",
            "T 2005-04-01; AJ 2005-05-01; AA 2005-08-01",
            "T 2005-04-01; AJ 2005-05-01; AA 2008-05-01",
            "T 2005-04-01; BARGE 2005-05-01; AA 2007-05-01",
            "ELSEWHERE 2005-04-01; AJ 2005-05-01",
        ),
    }
    basin = Basin(tmp_path, files)
    assert basin.tuples(
        "select distinct brood_year, ocean_ages from int_river__life_cycle_m_arrays"
    ) == [(2003, 2)]
    columns = (
        "life_stage, release_occasion, release_ocean_age, next_occasion, next_ocean_age, n_fish"
    )
    assert basin.tuples(f"select {columns} from int_river__life_cycle_m_arrays order by all") == [
        ("parr", 0, 0, 1, 0, 1),
        ("parr", 1, 0, 2, 2, 1),
        ("parr", 2, 2, 3, 2, 1),
        ("parr", 3, 2, None, 0, 1),
        ("smolt", 0, 0, 1, 0, 3),
        ("smolt", 0, 0, 3, 1, 1),
        ("smolt", 1, 0, None, 0, 2),
        ("smolt", 3, 1, None, 0, 1),
    ]


def test_years_of_returns_that_the_files_do_not_reach_are_not_losses(tmp_path):
    files = {
        "studies.csv": STUDIES
        + "s,life_cycle,Chinook,2004-01-01,2030-12-31,\n"
        + "part,life_cycle,Chinook,2004-01-01,2006-03-01,\n",
        "sites.csv": SITES + "s,1,A,juvenile,AJ,\ns,2,HOME,tributary,,\n",
        "traps.csv": "study_id,release_site\ns,T\n",
        "history.csv": history("T 2005-04-01; HOME 2006-06-01", "T 2007-04-01; AJ 2007-05-01"),
    }
    basin = Basin(tmp_path, files)
    assert basin.tuples(
        "select distinct brood_year, ocean_ages from int_river__life_cycle_m_arrays order by all"
    ) == [(2003, 1), (2005, 0)]
    assert "31 December" in str(basin.tuples("select _fault from stg_river__studies"))


def test_mistakes_in_the_layout_are_each_named(tmp_path):
    files = {
        "studies.csv": REACH["studies.csv"] + "c,life_cycle,Chinook,2005-01-01,2006-12-31,\n",
        "sites.csv": SITES
        + "s,1,A,start,AJ,0\ns,2,B,dam,AJ,\ns,2,C,end,CJ,100\ntypo,1,A,start,,\n",
        "river.csv": "dam,date,flow_kcfs\nA,2005-04-01,50\nA,2005-04-01,50\nA,2005-04-01,51\n",
    }
    errors = "\n".join(Basin(tmp_path, files).errors("stg_river__problems"))
    for phrase in (
        "river.csv, line 4: The dam A on 2005-04-01 has rows that differ",
        'sites of s have the roles "start dam end"',
        "c needs a river release sites file",
        "line 3: Site B needs a distance_km",
        "more than one site at position 2",
        "detector AJ at two sites",
        "line 5: No river studies file has a study typo",
    ):
        assert phrase in errors


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("-999,,,", "cannot be negative"),
        ("85000,,,", "thousands of cubic feet"),
        ("50,70,,", "more than the flow"),
        ("50,20,54,", "Celsius"),
        ("50,20,12,1.15", "percentage of saturation"),
    ],
)
def test_impossible_conditions_are_set_aside(tmp_path, row, reason):
    header = "dam,date,flow_kcfs,spill_kcfs,temperature_c,dissolved_gas_pct\n"
    basin = Basin(tmp_path, {"river.csv": f"{header}A,2005-04-01,{row}\n"})
    assert reason in basin.tuples("select _fault from stg_river__conditions")[0][0]


def test_mortality_intervals_cover_the_truth_and_the_published_rate_reproduces(tmp_path):
    basin = Basin(tmp_path, REACH)
    _, cohorts = observed_cohorts(50, 6, 2000, np.random.default_rng(0))
    basin.build.session.register("simulated", cohorts.drop(columns="fit"))
    ((covered,),) = basin.tuples(
        """select avg((abs(instantaneous_mortality(survival, travel_days) - true_mortality) < 1.96
        * instantaneous_mortality_se(survival, survival_se, travel_days, travel_days_se))::int)
        from simulated"""
    )
    assert 0.92 < covered < 0.98

    printed = pd.read_csv(shared("published/css/juvenile_sockeye_mortality.csv")).dropna().iloc[0]
    ((rate,),) = basin.tuples(
        f"select instantaneous_mortality({printed.survival}, {printed.travel_time_days})"
    )
    assert rate == pytest.approx(printed.z_per_day, abs=0.0005)
