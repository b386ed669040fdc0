"""Simulated fish in a simulated regulated river."""

import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.ptagis import write_history
from fishway.simulate.river.conditions import river_conditions
from fishway.simulate.river.example import CREEK, POOLS, POWERHOUSE, YEARS, Example

COHORTS, ADULTS, PASSAGE, LIFE_CYCLE = (
    "gorge_cohorts",
    "tide_adults",
    "tide_passage",
    "juniper_life_cycle",
)

TABLES: dict[str, list[tuple[object, ...]]] = {
    "studies": [
        ("study_id", "analysis", "species", "first_date", "last_date", "cohort_days"),
        (COHORTS, "cohorts", "Chinook", "2016-04-10", "2023-05-19", "10"),
        (ADULTS, "adult_conversion", "Chinook", "2016-04-01", "2023-06-15", ""),
        (PASSAGE, "dam_passage", "Chinook", "2018-04-10", "2023-05-19", ""),
        (LIFE_CYCLE, "life_cycle", "Chinook", "2016-01-01", "2023-12-31", ""),
    ],
    "sites": [
        (
            "study_id",
            "position",
            "site",
            "role",
            "detection_sites",
            "distance_km",
            "known_detection",
        ),
        (COHORTS, 1, "GORGE", "start", "GORGEJ", "0", ""),
        (COHORTS, 2, "RAPIDS", "dam", "", "60", ""),
        (COHORTS, 3, "NARROWS", "dam", "NARROJ", "120", ""),
        (COHORTS, 4, "BEND", "end", "BENDJ", "200", ""),
        (COHORTS, 5, "TIDE", "below", "TIDEJ", "", ""),
        (COHORTS, 6, "NETTOW", "below", "", "", ""),
        (ADULTS, 1, "TIDE", "start", "TIDEA", "0", ""),
        (ADULTS, 2, "BEND", "end", "BENDA", "230", ""),
        (PASSAGE, 1, "TIDE", "start", "TIDEJ", "", ""),
        (PASSAGE, 2, "NETTOW", "below", "", "", ""),
        (LIFE_CYCLE, 1, "GORGE", "juvenile", "GORGEJ", "", ""),
        (LIFE_CYCLE, 2, "BEND", "juvenile", "BENDJ", "", ""),
        (LIFE_CYCLE, 3, "TIDE", "adult_dam", "TIDEA", "", ""),
        (LIFE_CYCLE, 4, "BEND", "adult_dam", "BENDA", "", ""),
        (LIFE_CYCLE, 5, "JUNIPER", "tributary", "JUNIPA", "", "1"),
    ],
    "release_sites": [
        ("study_id", "release_site", "population"),
        (COHORTS, "ASPENT", ""),
        (ADULTS, "MAPLET", ""),
        (PASSAGE, "NUTMEG", ""),
        (LIFE_CYCLE, "JUNIPT", CREEK.name),
    ],
    # The full sets of rival models would triple the example's time.
    "settings": [
        ("setting", "value", "applies_to"),
        ("detection_max_smooths", "1", PASSAGE),
        ("life_cycle_models", "hierarchical", LIFE_CYCLE),
    ],
    "reservoirs": [("dam", "volume_acre_feet"), *POOLS.items()],
    "powerhouse_coefficients": [
        ("dam", *POWERHOUSE),
        *((dam, *POWERHOUSE.values()) for dam in POOLS),
    ],
}


def simulate(basin: SimulatedBasin) -> None:
    example = Example(basin, river_conditions(list(POOLS), YEARS, basin.generator("river")))
    example.add_cohorts(COHORTS)
    example.add_adults(ADULTS)
    example.add_life_cycle(LIFE_CYCLE)
    basin.write("river/bypass_collections.csv", example.add_passage(PASSAGE))
    basin.write("river/conditions.csv", example.conditions)
    for name, (header, *rows) in TABLES.items():
        basin.write(f"river/{name}.csv", pd.DataFrame(rows, columns=header))
    events = pd.concat(example.events, ignore_index=True).assign(species="Chinook", origin="wild")
    write_history(basin.path("river/tag_history.csv"), events)
