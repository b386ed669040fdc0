"""What a field crew writes down about simulated fish, in the shapes that FINS and CDMS export."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.simulate.weirs.stream import LONGEST_JACK_MM, Stream

REACHES = ("lower", "middle", "upper")
PASSES = 4


def trapping(stream: Stream, fish: pd.DataFrame) -> pd.DataFrame:
    caught = fish[fish.is_trapped].sort_values(["year", "days_to_weir"], kind="stable")
    day = pd.to_datetime(caught.year.astype(str) + "-06-01") + pd.to_timedelta(
        caught.days_to_weir, unit="D"
    )
    is_hatchery = caught.origin == "hatchery"
    above = f"{stream.place}: Above Weir"
    return pd.DataFrame(
        {
            "Trapped Date": day.dt.strftime("%m/%d/%Y"),
            "Facility": "Simulated Program",
            "Trap": f"{stream.place} Weir",
            "Fish ID": caught.groupby(day.to_numpy()).cumcount() + 1,
            "Count": 1,
            "Species": "Chinook",
            "Run": "Spring",
            "Sex": np.where(caught.is_female, "Female", "Male"),
            "Origin": np.where(is_hatchery, "Hatchery", "Natural"),
            "Living Status": "Alive",
            "Length": caught.fork_length_mm,
            "Age Designation": np.where(caught.is_jack, "Jack/Jill", "Adult"),
            "Age Criteria End Length": np.where(caught.is_jack, LONGEST_JACK_MM, 1500),
            "Moved To": np.where(caught.is_removed, "Simulated Hatchery Inbox", above),
            "Disposition": np.where(caught.is_removed, "Transferred", "Released"),
            "Release Site": np.where(caught.is_removed, "", above),
            "Purpose": np.where(caught.is_removed, "Brood Stock", "Natural Spawning"),
            "Existing Marks": np.where(is_hatchery, "AD", "UNC"),
            "Applied Marks": np.where(caught.is_removed, "ROP", "LOP"),
            "Samples": np.where(caught.is_removed, "GEN " + caught.sample_id, ""),
            "Recap": False,
        }
    )


def redds(stream: Stream, fish: pd.DataFrame, passes: int = PASSES) -> pd.DataFrame:
    """Every reach on every pass, whether or not it held a new redd."""
    dug = fish[fish.is_female & fish.spawned]
    surveys = pd.MultiIndex.from_product(
        [sorted(fish.year.unique()), REACHES, range(passes)], names=["year", "reach", "survey_pass"]
    )
    counts = dug.groupby(list(surveys.names)).size().reindex(surveys, fill_value=0)
    counts = counts.rename("new").reset_index()
    return _survey_fields(stream, counts).assign(
        PreviousRedds=counts.groupby(["year", "reach"]).new.cumsum() - counts.new,
        NewRedds=counts.new,
    )


def carcasses(stream: Stream, fish: pd.DataFrame) -> pd.DataFrame:
    found = fish[fish.is_recovered]
    return _survey_fields(stream, found).assign(
        SampleNumber=found.sample_id,
        CarcassSpecies="S_CHN",
        Sex=np.where(found.is_female, "Female", "Male"),
        ForkLength=found.fork_length_mm,
        PercentSpawned=np.where(found.is_female, np.where(found.spawned, 100, 0), -99),
        OpercleLeft=np.where(found.is_trapped, "LOP", "No"),
        OpercleRight="No",
        AdiposeFinClipped=np.where(found.origin == "hatchery", "Yes", "No"),
        CWTScanned="No",
        Count=1,
    )


def ages(fish: pd.DataFrame) -> pd.DataFrame:
    read = fish[fish.is_aged & (fish.is_recovered | fish.is_removed)]
    return read[["sample_id", "age"]].assign(
        age_source=np.where(read.is_removed, "genetic", "fin ray")
    )


def transects(stream: Stream) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "place": stream.place,
            "transect": [f"{stream.place} {reach}" for reach in REACHES],
            "weir_side": ["below", "above", "above"] if stream.has_weir else "",
            "above_trap": [False, False, True],
            "index_reach": [False, False, True],
        }
    )


def harvest(stream: Stream, fish: pd.DataFrame) -> pd.DataFrame:
    """A creel census, so it has no error."""
    taken = fish.groupby(["year", "origin"]).is_harvested.sum().rename("harvest").reset_index()
    return taken.assign(species="Chinook", place=stream.place, harvest_se=0)


def _survey_fields(stream: Stream, rows: pd.DataFrame) -> pd.DataFrame:
    day = pd.to_datetime(rows.year.astype(str) + "-08-20") + pd.to_timedelta(
        8 * rows.survey_pass, unit="D"
    )
    return pd.DataFrame(
        {
            "Species": "Chinook salmon",
            "Run": "Spring/summer",
            "StreamName": stream.place,
            "LocationLabel": f"{stream.place}: Transect - {stream.place} " + rows.reach,
            "SurveyDate": day.dt.strftime("%Y-%m-%dT00:00:00"),
            "TargetSpecies": "S_CHN",
            "Pass": rows.survey_pass + 1,
        }
    )
