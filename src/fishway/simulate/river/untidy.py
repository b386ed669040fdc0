"""A spring's cohorts in a reach, and its smolts at a dam's bypass, as they really go."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.special import expit

from fishway.estimators.estimate import Floats
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.ptagis import tag_codes, write_history
from fishway.simulate.river import bypass
from fishway.simulate.river.smolt_cohorts import migrate_cohort

IN_THE_REACH = {
    "monitors_not_named": "The export does not say which smolts were barged.",
    "lost_at_gates": "Some smolts are last read at a gate that leads both ways.",
    "still_running": "The export was made while the last smolts were on their way.",
    "end_down": "The dam at the end of the reach reads nothing for some days.",
    "mini_jacks": "Some barged smolts are back in July, and fall through a bypass.",
}
AT_THE_BYPASS = {
    "days_not_sampled": "The bypass is not sampled for some days.",
    "sampling_stops": "The collections end before the run does.",
    "extra_zero": "One day's sample is typed with an extra zero.",
    "barged_above": "Smolts of unknown fate at a dam above were barged to the trawl.",
    "trawl_down": "The trawl does not fish for some days.",
}
MISHAPS = IN_THE_REACH | AT_THE_BYPASS
YEAR, COHORT_DAYS, N_COHORTS, PASSAGE_DAYS = 2019, 10, 2, 40
_OPENING = pd.Timestamp(YEAR, 4, 10)
_FIRST_TAG_BLOCK = 0x5000
_START, _MIDWAY, _END, _LAST, _TRAWL, _LADDER = "RVSJ", "RVMJ", "RVEJ", "RVLJ", "RVTOW", "RVLA"
_ROUTES: dict[str, list[tuple[str, str, str, int | None]]] = {
    "cohorts": [
        ("SCARP", "start", _START, 0),
        ("MESA", "dam", _MIDWAY, 120),
        ("EDDY", "end", _END, 200),
        ("LEVEE", "below", _LAST, None),
        (_TRAWL, "below", _TRAWL, None),
    ],
    "dam_passage": [("LEVEE", "start", _LAST, None), (_TRAWL, "below", _TRAWL, None)],
}


def write_seasons(basin: SimulatedBasin, n_seasons: int) -> None:
    studies, sites, releases = [], [], []
    for number in range(2 * n_seasons):
        analysis, observe, days = [
            ("cohorts", _cohort_reads, COHORT_DAYS * N_COHORTS),
            ("dam_passage", _sampled_passage, PASSAGE_DAYS),
        ][number % 2]
        study, trap = f"{analysis}_{basin.seed}_{number // 2}", f"RV{number:04X}"
        events = observe(basin, study)
        tags = tag_codes(_FIRST_TAG_BLOCK + number, events.fish.max() + 1)
        marks = {"event_type": "Mark", "site": trap, "at": _OPENING - pd.Timedelta(days=9)}
        reads = events.assign(tag_code=tags[events.fish], event_type="Observation", antenna_id="01")
        history = pd.concat([pd.DataFrame({"tag_code": tags, **marks}), reads])
        write_history(
            basin.path(f"river/histories/{study}.csv"),
            history.assign(species="Chinook", origin="wild"),
        )
        last_day = (_OPENING + pd.Timedelta(days=days - 1)).date()
        studies.append((study, analysis, "Chinook", _OPENING.date(), last_day, COHORT_DAYS))
        sites += [(study, position, *site) for position, site in enumerate(_ROUTES[analysis])]
        releases.append((study, trap))

    fates = [(_START, "RIVER EXIT", "returned"), (_START, "RACEWAY", "transported")]
    for name, rows, columns in [
        ("studies", studies, "study_id analysis species first_date last_date cohort_days"),
        ("sites", sites, "study_id position site role detection_sites distance_km"),
        ("release_sites", releases, "study_id release_site"),
        ("monitor_fates", fates, "site_code antenna_group fate"),
    ]:
        basin.write(f"river/{name}.csv", pd.DataFrame(rows, columns=columns.split()))


def _reads(sites: list[str], days: Floats) -> pd.DataFrame:
    """`days` is (fish, site), from the season's opening, and NaN where a fish was not read."""
    fish, site = np.nonzero(np.isfinite(days))
    at = _OPENING + pd.to_timedelta((days[fish, site] * 86400).round(), "s")
    return pd.DataFrame({"fish": fish, "site": np.array(sites)[site], "at": at})


def _cohort_reads(basin: SimulatedBasin, study: str) -> pd.DataFrame:
    rng, mishaps = basin.generator(study), basin.draw_mishaps(study, IN_THE_REACH)
    n_fish, cohorts = 1000, []
    for first_day in range(0, COHORT_DAYS * N_COHORTS, COHORT_DAYS):
        travel_days, mortality = 10 * rng.lognormal(0, 0.15), 0.04 * rng.lognormal(0, 0.25)
        cohort = migrate_cohort(
            n_fish, travel_days, mortality, [0.6, 1, 1.3, 1.5], [0.3, 0.4, 0.4, 0.2], rng
        )
        left = first_day + rng.uniform(0, COHORT_DAYS, (n_fish, 1))
        cohorts.append(left + np.column_stack([np.zeros(n_fish), cohort.days]))
        subgroup = f"{_OPENING + pd.Timedelta(days=first_day):%m-%d}"
        basin.record_truth(
            study, "cohort_survival", YEAR, "SCARP to EDDY", cohort.survival, subgroup=subgroup
        )

    days = np.column_stack([np.vstack(cohorts), np.full(n_fish * N_COHORTS, np.nan)])
    is_barged = rng.random(len(days)) < rng.uniform(0.1, 0.4)
    days[is_barged, 1:] = np.nan
    if "mini_jacks" in mishaps:
        is_back = is_barged & (rng.random(len(days)) < rng.uniform(0.02, 0.15))
        days[is_back, 5], days[is_back, 2] = 90, 97
    if "end_down" in mishaps:
        start = rng.uniform(8, 25)
        days[(days[:, 2] > start) & (days[:, 2] < start + rng.uniform(2, 8)), 2] = np.nan
    if "still_running" in mishaps:
        days[days > rng.uniform(20, 40)] = np.nan
    events = _reads([_START, _MIDWAY, _END, _LAST, _TRAWL, _LADDER], days)
    monitors = np.where(is_barged, "RACEWAY", "RIVER EXIT").astype(object)
    if "lost_at_gates" in mishaps:
        monitors[rng.random(len(days)) < rng.uniform(0.02, 0.3)] = "SEPARATOR GATE"
    if "monitors_not_named" in mishaps:
        monitors[:] = None
    return events.assign(antenna_group=np.where(events.site == _START, monitors[events.fish], None))


def _sampled_passage(basin: SimulatedBasin, study: str) -> pd.DataFrame:
    rng, mishaps = basin.generator(study), basin.draw_mishaps(study, AT_THE_BYPASS)
    probability = expit(rng.normal(-1, 0.2) + rng.normal(0, 0.05, PASSAGE_DAYS).cumsum())
    smolts = rng.poisson(rng.uniform(1e6, 3e6) * bypass.run_timing(PASSAGE_DAYS))
    basin.record_truth(study, "total_passage", YEAR, "LEVEE", smolts.sum())

    day, counts = np.arange(PASSAGE_DAYS), rng.binomial(smolts, 0.1 * probability)
    is_sampled = np.ones(PASSAGE_DAYS, dtype=bool)
    if "days_not_sampled" in mishaps:
        start = rng.integers(2, 32)
        is_sampled &= (day < start) | (day >= start + rng.integers(1, 7))
    if "sampling_stops" in mishaps:
        is_sampled &= day < rng.integers(20, 38)
    if "extra_zero" in mishaps:
        counts[rng.choice(day[is_sampled])] *= 10
    dates = pd.date_range(_OPENING, periods=PASSAGE_DAYS)
    collections = {"study_id": study, "date": dates, "sample_count": counts, "sample_rate": 0.1}
    basin.write(f"river/collections/{study}.csv", pd.DataFrame(collections)[is_sampled])

    # Tagged fish that the trawl misses play no part, so the file leaves them out.
    caught = bypass.trawl_catch(probability, 3000, rng).to_numpy()
    days = np.column_stack([np.full(len(caught), np.nan), caught])
    if "barged_above" in mishaps:
        is_collected = rng.random(len(days)) < rng.uniform(0.1, 0.4)
        days[is_collected, 0] = days[is_collected, 2] - 6
        days[is_collected & (rng.random(len(days)) < 0.7), 1] = np.nan
    if "trawl_down" in mishaps:
        idle = rng.uniform(5, 32)
        days[(days[:, 2] > idle) & (days[:, 2] < idle + rng.uniform(1, 6)), 2] = np.nan
    return _reads([_START, _LAST, _TRAWL], days)
