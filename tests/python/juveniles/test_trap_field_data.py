"""The public Trinity and Sacramento screw-trap data, as trap strata. `-s` prints the totals."""

from pathlib import Path

import pandas as pd
import pytest
from basins import Basin
from reference import shared

COUNTS = ["unmarked_catch", "marked", "recaptured"]


def week_start(year: pd.Series, week: pd.Series) -> pd.Series:
    return pd.to_datetime(year.astype(str), format="%Y") + pd.to_timedelta(7 * (week - 1), unit="D")


def trinity(field_data: Path) -> pd.DataFrame:
    """The weeks as recorded, and again without the three counts that the published fit drops."""
    weeks = pd.read_csv(field_data / "btspas_smolt_traps/trinity_2003_weekly.csv", dtype="Int64")
    weeks.columns = ["week", "marked", "recaptured", "unmarked_catch"]
    weeks = weeks.assign(species="Chinook", year=2003, place="Trinity River")
    weeks["stratum_start"] = week_start(weeks.year, weeks.week)
    screened = weeks.copy()
    screened.loc[weeks.week.isin([38, 41]), ["marked", "recaptured"]] = pd.NA
    screened.loc[weeks.week == 11, "unmarked_catch"] = pd.NA
    return pd.concat(
        [weeks.assign(study_id="trinity_as_recorded"), screened.assign(study_id="trinity_screened")]
    )


def sacramento(field_data: Path) -> pd.DataFrame:
    """Each life stage's row repeats its week's trial; the efficiency table has further ones."""
    rows = pd.read_csv(field_data / "sacramento_screw_traps/weekly_catch.csv")
    weeks = rows.groupby(["site", "run_year", "year", "week"], as_index=False).agg(
        unmarked_catch=("count", "sum"),
        marked=("number_released", "max"),
        recaptured=("number_recaptured", "max"),
        hours_fished=("hours_fished", "max"),
    )
    trials = pd.read_csv(field_data / "sacramento_screw_traps/weekly_efficiency.csv")
    trials = trials.groupby(["site", "year_released", "week_released"]).agg(
        marked=("number_released", "sum"), recaptured=("number_recaptured", "sum")
    )
    more = trials.reindex(pd.MultiIndex.from_frame(weeks[["site", "year", "week"]]))
    weeks = weeks.fillna(more.reset_index(drop=True))
    start = week_start(weeks.year, weeks.week)
    year_end = pd.to_datetime(weeks.year.astype(str) + "-12-31")
    return weeks.astype(dict.fromkeys(COUNTS, "Int64")).assign(
        study_id=weeks.site + " " + weeks.run_year.astype(str),
        species="Chinook",
        year=weeks.run_year - 1,
        place=weeks.site,
        stratum_start=start,
        stratum_end=(start + pd.Timedelta(days=6)).clip(upper=year_end),
        # A few weeks have fish but no hours on record.
        hours_fished=weeks.hours_fished.where(
            (weeks.hours_fished > 0) | (weeks.unmarked_catch == 0)
        ),
    )


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    files = {
        f"{river.__name__}.csv": river(shared("field_data")).to_csv(index=False)
        for river in (trinity, sacramento)
    }
    return Basin(tmp_path_factory.mktemp("traps"), files)


def test_every_season_builds(basin):
    assert basin.errors("stg_juveniles__problems") == []
    assert basin.tuples("select _fault from stg_juveniles__trap_strata group by all") == [(None,)]
    totals = basin.frame("emigrant_abundance")
    sacramento = totals[totals.place != "Trinity River"]
    print(sacramento.status_note[sacramento.estimate.isna()].value_counts())
    print(sacramento.status.value_counts())
    assert len(totals) == 173
    assert (totals.estimate.isna() == (totals.status == "not_estimable")).all()
    assert not (totals.estimate < totals.unmarked_catch).any()


def test_trinity_differs_from_the_published_total_by_one_failed_trial(basin):
    totals = basin.frame("emigrant_abundance").set_index("study_id").filter(like="trinity", axis=0)
    strata = basin.frame("select * from trap_strata where place = 'Trinity River'")
    print(totals[["estimate", "lower", "upper", "status"]].round().to_string())
    print(strata[strata.emigrants > 500_000].to_string())
    published = pd.read_csv(shared("field_data/btspas_smolt_traps/published_totals.csv")).iloc[0]
    # Week 41 recovered 8 of 2,876 marks, a trial that the published fit leaves out.
    assert totals.estimate["trinity_as_recorded"] > published.upper_95
    assert "stratum of 2003-10-08" in totals.status_note["trinity_as_recorded"]
    assert published.lower_95 < totals.estimate["trinity_screened"] < published.upper_95
