"""What a trap crew writes down: daily catch, weekly strata, measurements and P4 events."""

from __future__ import annotations

from xml.etree import ElementTree

import numpy as np
import pandas as pd

from fishway.simulate.juveniles.screw_trap import Growth, measure

MEASURED_IN_A_DAY = 4
UNTAGGED = ".........."


def daily_catch(days: pd.DataFrame, species: str, place: str) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "species": species,
            "place": place,
            "trap_date": days.day.dt.date,
            "unmarked_catch": days.catch.where(days.is_fished).astype("Int64"),
            "marked": days.marked,
            "recaptured": days.recaptured,
        }
    )


def weekly_strata(days: pd.DataFrame) -> pd.DataFrame:
    return days.groupby(np.arange(len(days)) // 7).agg(
        stratum_start=("day", "min"),
        unmarked_catch=("catch", "sum"),
        marked=("marked", "sum"),
        recaptured=("recaptured", "sum"),
    )


def measured_fish(
    generator: np.random.Generator,
    days: pd.DataFrame,
    growth: Growth,
    spawned_on: dict[pd.Timestamp, float],
) -> pd.DataFrame:
    """The first few fish of each day's catch. `spawned_on` gives each brood's share of them."""
    day = days.day.repeat(np.minimum(days.catch, MEASURED_IN_A_DAY)).reset_index(drop=True)
    brood = generator.choice(len(spawned_on), len(day), p=list(spawned_on.values()))
    spawned = pd.Series(list(spawned_on)).iloc[brood].reset_index(drop=True)
    return measure(generator, (day - spawned).dt.days.to_numpy() / 30.44, growth).assign(
        sample_date=day, scale_age=day.dt.year - spawned.dt.year - (spawned.dt.month > 6)
    )


def p4_events(days: pd.DataFrame, measured: pd.DataFrame, site: str) -> pd.DataFrame:
    """Measured fish one by one, and the rest as tallies. Trial fish get a caudal clip."""
    events = []
    by_day = dict(list(measured.groupby("sample_date")))
    recaptures = days.recaptured.shift(fill_value=0)
    for day, recaptured in zip(days.itertuples(), recaptures, strict=True):
        fish = by_day.get(day.day, measured[:0])
        n_clipped = min(day.marked, len(fish))
        records = [
            ("Tally", 1, "CU" if number < n_clipped else "", one.fork_length_mm, one.weight_g)
            for number, one in enumerate(fish.itertuples())
        ]
        records += [
            ("Tally", day.marked - n_clipped, "CU", "", ""),
            ("Tally", day.catch - len(fish) - (day.marked - n_clipped), "", "", ""),
            ("Recapture", recaptured, "RE CU", "", ""),
        ]
        records = [record for record in records if record[1]] or [("Tally", 0, "", "", "")]
        events += [
            {
                "SequenceNumber": number,
                "EventSite": site,
                "EventDate": f"{day.day:%Y-%m-%d}T08:30:00-07:00",
                "EventType": event_type,
                "PITTag": UNTAGGED,
                "SpeciesRunRearType": "11W" if count else "NFD",
                "CaptureMethod": "SCREWT",
                "Length": length,
                "Weight": weight,
                "ConditionalComments": flags,
                "PDV1": count,
                "SPDV3": 24 if day.is_fished else 0,
                "SPDV7": "S1" if day.is_fished else "S3",
            }
            for number, (event_type, count, flags, length, weight) in enumerate(records, 1)
        ]
    return pd.DataFrame(events)


def p4_session(events: pd.DataFrame) -> str:
    """One day's events as P4 writes them."""
    root = ElementTree.Element("MRRFile")
    session = ElementTree.SubElement(root, "Session")
    for name, value in {"MRRProject": "SIM", **events.filter(like="SPDV").iloc[0]}.items():
        ElementTree.SubElement(session, name).text = str(value)
    listed = ElementTree.SubElement(session, "MRREvents")
    for fields in events.filter(regex="^(?!SPDV)").to_dict("records"):
        event = ElementTree.SubElement(listed, "MRREvent")
        for name, value in fields.items():
            ElementTree.SubElement(event, name).text = str(value)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode") + "\n"
