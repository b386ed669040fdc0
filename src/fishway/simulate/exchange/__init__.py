"""Stand-ins for what an agency supplies to the exchange. Nothing here may be submitted."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product

import pandas as pd

from fishway.simulate import dam, hydrosystem, juveniles, spawners
from fishway.simulate.basin import SimulatedBasin

# Far above the standard's own population numbers.
FIRST_POP_ID = 30001
# The standard takes none outside the agencies' ranges. This is the far end of one.
FIRST_SERIES_ID = 599_801
VALUES = {
    "ContactAgency": "Simulated agency",
    "SubmitAgency": "SIMULATED",
    "ContactPersonFirst": "Simulated",
    "ContactPersonLast": "No real person",
    "ContactPhone": "000-000-0000",
    "ContactEmail": "simulated@example.invalid",
    "ProtMethDocumentation": "None: made up by fishway simulate.",
    "Comments": "Simulated data.",
}


def simulate(basin: SimulatedBasin) -> None:
    creek = juveniles.CREEK.place
    above_dam = sorted({site.population for site in dam.RIVER.sites if site.population})
    at_arrays = {"escapement_lat": 0, "escapement_long": 0, "escapement_timing": "Apr-Sep"}
    places: list[tuple[str, str, str, Mapping[str, object]]] = [
        ("Chinook", creek, "Spring", {"smolt_eq_location": "Simulated upper dam"}),
        ("Steelhead", juveniles.RIVER, "Summer", {}),
        *(("Chinook", name, "Fall", {}) for name in spawners.HIERARCHY["population"].unique()),
        *(("Chinook", name, "Spring", at_arrays) for name in above_dam),
        *((species, name, "Summer", {}) for name, (species, *_) in hydrosystem.GROUPS.items()),
    ]
    populations = [
        {"species": species, "place": place, "pop_id": pop_id, "run": run, "pop_fit": "Same"}
        | {"common_pop_name": f"Simulated {place}", **more}
        for pop_id, (species, place, run, more) in enumerate(places, FIRST_POP_ID)
    ]
    basin.write("exchange/populations.csv", pd.DataFrame(populations))

    values = [
        *((field, value, None) for field, value in VALUES.items()),
        *(("NOBroodStockRemoved", "0", name) for name in above_dam),
        ("GeneralApproach", "Down-migrant trapping", creek),
    ]
    basin.write("exchange/values.csv", pd.DataFrame(values, columns=["field", "value", "place"]))
    basin.write("exchange/time_series.csv", _time_series(above_dam))
    basin.write("exchange/broodstock.csv", _broodstock(basin).assign(place=creek))


def _time_series(above_dam: list[str]) -> pd.DataFrame:
    creek, starts = juveniles.CREEK.place, ("release", *hydrosystem.DAMS)
    ends = (*hydrosystem.LADDERS, "river_mouth")
    of_broods = {
        "SAR": product(("smolts", "emigrants"), ["to"], ("tributary", "dam")),
        "RperS": [
            (kind, "per", of) for of in ("total", "adult", "female") for kind in (of, "smolts")
        ],
    }
    series = [
        *(("NOSA", name, "surveys") for name in spawners.HIERARCHY["population"].unique()),
        *(("NOSA", name, "weir") for name in spawners.HIERARCHY["population"].unique()),
        *(("NOSA", name, "tags") for name in above_dam),
        *((table, creek, "weir") for table in ("NOSA", "PNI")),
        *((table, creek, "_".join(name)) for table, names in of_broods.items() for name in names),
        *product(["JuvenileOutmigrants"], (creek, juveniles.RIVER), ("trap", "dam")),
        ("PresmoltAbundance", creek, "trap"),
        *(
            ("SAR", group, " ".join(name))
            for group in hydrosystem.GROUPS
            for name in product(starts[:2], ends, ("included", "excluded", "not_applicable"))
        ),
    ]
    table = pd.DataFrame(series, columns=["table", "place", "series"])
    return table.assign(field="TimeSeriesID", value=FIRST_SERIES_ID + table.index)


def _broodstock(basin: SimulatedBasin) -> pd.DataFrame:
    generator, years = basin.generator("exchange"), juveniles.RETURN_YEARS
    spawned = {"natural": generator.poisson(20, len(years))}
    spawned["hatchery"] = generator.poisson(30, len(years))
    table = pd.DataFrame({"species": "Chinook", "year": years})
    for origin, fish in spawned.items():
        table[f"{origin}_spawned"] = fish
        table[f"{origin}_jacks_spawned"] = generator.binomial(fish, 0.1)
    return table
