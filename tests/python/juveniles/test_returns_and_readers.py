"""Returns to the dam from tag histories, arrival before spill and scale readers, by hand."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin, write_files
from tag_basins import RUNS

from fishway.simulate.ptagis import tag_codes, write_history

# Each run's 400 tags: survival to the dam is a half, and these come back, by year.
RELEASES = {"parr": "2021-08-01", "smolt": "2022-04-01"}
RETURNS = {"parr": {2022: 3, 2024: 8, 2025: 4}, "smolt": {2023: 4, 2024: 20}}
SCALES = [("2,2,2,", 10), ("1,2,2,", 4), ("1,3,,", 2), ("1,2,,1", 4), ("2,,,", 3)]
FILES = {
    "links.csv": "parent,child\nTRP,DAM\nDAM,LOW\n",
    "sites.csv": "site_code,config_id,antenna_id,node\nTRP,0,NA,TRP\n"
    "DAM,100,01,DAM\nLOW,100,01,LOW\n",
    "runs.csv": RUNS.strip()
    + "".join(
        f"\n{run},juvenile,Chinook,2022,TRP,{day},{day[:8]}20,2022-12-31,wild,"
        for run, day in RELEASES.items()
    ),
    "groups.csv": """
        run_id,place,year,life_stage,smolt_site,spill_start,adult_site
        parr,Creek,2020,parr,DAM,2022-04-20,LAD
        smolt,Creek,2020,smolt,DAM,,LAD
        smolt,Typed,2020,all,DAM,,LAD
        smolt,Unread,2020,all,DAM,,LDA
        late,Late,2020,all,DAM,,LAD
    """,
    "strata.csv": """
        study_id,species,year,place,life_stage,stratum_start,unmarked_catch,marked,recaptured
        creek,Chinook,2020,Creek,parr,2021-07-01,1500,399,99
        creek,Chinook,2020,Creek,smolt,2022-04-01,1000,399,99
        typed,Chinook,2020,Typed,smolt,2022-04-01,1000,399,99
        unread,Chinook,2020,Unread,smolt,2022-04-01,1000,399,99
        late,Chinook,2020,Late,smolt,2022-04-01,1000,399,99
    """,
    "dam_returns.csv": "species,place,brood_year,dam_return,dam_return_se\nChinook,Typed,2020,80,8",
    "scales.csv": "species,place,sample_date,fork_length_mm,weight_g,"
    "reader_1_age,reader_2_age,reader_3_age,scale_age\n"
    + "".join(f"Steelhead,Creek,2021-05-01,,,{ages}\n" * fish for ages, fish in SCALES),
}
FILES["runs.csv"] += "\nlate,juvenile,Chinook,2022,TRP,2022-04-21,2022-04-22,2022-12-31,wild,\n"


def history(block, released, returns):
    tags, events = tag_codes(block, 400), []
    for number, tag in enumerate(tags):
        events.append((tag, "Mark", "TRP", released, None))
        if number < 100:
            events.append((tag, "Observation", "DAM", f"2022-04-{25 - 10 * (number < 30)}", "01"))
        if number < 200 and number % 2:
            events.append((tag, "Observation", "LOW", "2022-05-10", "01"))
    years = np.repeat(list(returns), list(returns.values()))
    for tag, year in zip(tags, years, strict=False):
        events += [(tag, "Observation", "LAD", f"{year}-06-0{day}", "01") for day in (1, 5)]
    rows = pd.DataFrame(events, columns=["tag_code", "event_type", "site", "at", "antenna_id"])
    return rows.assign(at=pd.to_datetime(rows["at"]), species="Chinook", origin="wild")


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("returns")
    folder = write_files(scratch / "basin", FILES)
    histories = [history(n, RELEASES[run], RETURNS[run]) for n, run in enumerate(RELEASES)]
    histories.append(history(8, "2020-04-01", {2026: 1}).query("site == 'LAD'"))
    write_history(folder / "history.csv", pd.concat(histories))
    write_history(folder / "stale.csv", history(9, "2022-04-21", {2023: 12}))
    built = Basin(scratch, folder)
    # No adult was counted in these streams, and the weirs' models are slow to plan.
    built.build.session.execute(
        "create table est_weirs__indicators as select '' as species, '' as place, 0 as year, "
        "'' as metric, '' as origin, '' as subgroup, 0.0 as estimate, 0.0 as se, [0.0] as draws, "
        "true as is_complete, true as is_preferred, no_caveats() as caveats where false"
    )
    built.build.built.add("est_weirs__indicators")
    return built


def test_return_rates_to_the_dam_come_from_the_tags_unless_the_return_is_typed(basin):
    rows = basin.rows("from productivity")
    found = {(row["place"], row["variant"]): row for row in rows}
    # The three that climbed in 2022 are mini-jacks.
    returned = 6000 * 12 / 400 + 4000 * 24 / 400
    assert found["Creek", "emigrants_to_dam"]["estimate"] == pytest.approx(returned / 10_000)
    assert found["Creek", "smolts_to_dam"]["estimate"] == pytest.approx(returned / 5000)
    assert found["Creek", "emigrants_to_dam"]["status"] == "ok"
    # The emigrants cancel, which leaves the tags' own error.
    binomial = np.hypot(0.6 * (0.03 * 0.97 / 400) ** 0.5, 0.4 * (0.06 * 0.94 / 400) ** 0.5)
    assert found["Creek", "emigrants_to_dam"]["se"] == pytest.approx(binomial, rel=0.06)
    assert found["Typed", "emigrants_to_dam"]["estimate"] == pytest.approx(80 / 4000)
    assert "No tag history has a read at LDA" in found["Unread", "smolts_to_dam"]["status_note"]
    stale = found["Late", "emigrants_to_dam"]
    assert (stale["status"], stale["is_complete"]) == ("weak", False)
    assert basin.tuples(
        "select place, round(estimate), status from est_juveniles__estimates "
        "where metric = 'brood_return_to_dam' order by place"
    ) == [("Creek", returned, "ok"), ("Late", 120, "weak"), ("Unread", None, "not_estimable")]


def test_the_share_that_arrived_before_spill(basin):
    assert basin.tuples(
        "select run_id, site, share_before_spill from juvenile_arrivals "
        "where share_before_spill is not null"
    ) == [("parr", "DAM", 0.3)]


def test_scale_readers_error_and_the_ages_that_they_settle(basin):
    rows = basin.tuples(
        "select metric, subgroup, estimate, status from est_juveniles__estimates "
        "where metric like 'age_%'"
    )
    errors = 4 * (4 / 9) / (5 / 3) + 2 * 1 / 2 + 4 * 0.5 / 1.5
    assert {row[:2]: row[2] for row in rows} == pytest.approx(
        {
            ("age_reader_agreement", "spring"): 10 / 20,
            ("age_reading_error", "spring"): errors / 20,
            ("age_at_emigration", "spring_age_1"): 4 / 21,
            ("age_at_emigration", "spring_age_2"): 17 / 21,
        }
    )
    assert {row[3] for row in rows} == {"ok"}
