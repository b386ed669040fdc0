"""What a basin's kinds of file can give, and which file would give more."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import duckdb

from fishway.readers.kinds import all_kinds


@dataclass(frozen=True)
class Need:
    """Any one of the `kinds` will do."""

    kinds: tuple[str, ...]
    how: str


@dataclass(frozen=True)
class Result:
    """It is spoken of only once the basin has the first of its `needs`."""

    gives: str
    needs: tuple[Need, ...]


def _template(kind: str, what: str, purpose: str) -> Need:
    return Need((kind,), f"{what}: fill in {kind}.csv from `fishway init BASIN --for {purpose}`")


_DETECTIONS = Need(
    tuple(name for name, kind in all_kinds().items() if kind.staged_in == "stg_tags__events"),
    "the tags' detections: export their Complete Tag History from PTAGIS",
)
_RUNS = Need(("runs",), "a runs file: `fishway draft BASIN` writes one from detections")
_NETWORK = Need(("parent_child",), "the network of sites: `fishway draft BASIN` writes it")
_COUNTS = ("dart_daily_counts", "dart_long_counts", "window_counts", "dam_weeks")
_TOTAL = Need(
    ("run_totals", *_COUNTS),
    "the run's total: fill in run_totals.csv from `fishway init BASIN --for tags`, or have "
    "`fishway fetch` get DART's counts",
)
_TRAPPING = Need(("fins_trapping",), "the weir's records: export Trapping from FINS")
_CARCASSES = Need(("cdms_carcasses", "carcasses"), "carcass records: export them from CDMS")
_REDDS = Need(("cdms_redds", "redds"), "redd surveys: export them from CDMS")
_CATCH = Need(("p4_events", "daily_trap_catch", "trap_strata"), "the trap's P4 files")
_SITES = _template("site_populations", "each population's lowest sites", "tags")


def _alone(gives: str, *kinds: str) -> Result:
    return Result(gives, (Need(kinds, ""),))


RESULTS = (
    Result("shares past each site, or survival between them", (_DETECTIONS, _RUNS, _NETWORK)),
    Result(
        "shares past each site, or survival between them",
        (Need(("tag_list",), ""), _DETECTIONS, _RUNS, _NETWORK),
    ),
    Result("escapement past each site", (_NETWORK, _DETECTIONS, _RUNS, _TOTAL)),
    Result("each population's escapement", (_NETWORK, _DETECTIONS, _RUNS, _TOTAL, _SITES)),
    Result(
        "escapement at a dam", (Need(_COUNTS, ""), _template("runs", "a run at that dam", "dam"))
    ),
    Result("a count at the weir", (_TRAPPING,)),
    Result("escapement above the weir, by its marks", (_TRAPPING, _CARCASSES)),
    Result("spawners and their origin", (_TRAPPING, _CARCASSES, _REDDS)),
    Result("redd counts", (_REDDS,)),
    Result("spawners and their origin", (_REDDS, _CARCASSES)),
    Result("spawners and their origin", (_CARCASSES, _REDDS)),
    _alone("abundance by mark-recapture", "mark_recaptures", "weir_tags"),
    _alone("spawners by carcass tagging", "carcass_tags", "carcass_periods"),
    Result(
        "spawners from live counts",
        (
            Need(("live_counts",), ""),
            _template("survey_calibrations", "residence times", "surveys"),
        ),
    ),
    Result("emigrants past the trap", (_CATCH,)),
    Result(
        "smolts that reach the dam",
        (_CATCH, _DETECTIONS, _RUNS, _template("release_groups", "the tagged groups", "trap")),
    ),
    Result("smolt-to-adult returns", (Need(("study_groups",), ""), _DETECTIONS)),
    _alone("means and regressions of survival", "survival_series"),
    Result(
        "survival against river conditions",
        (Need(("river_studies",), ""), _DETECTIONS, _template("river_sites", "its sites", "river")),
    ),
    _alone("diversity, breeders, stocks and parentage", "genetic_samples", "genepop_genotypes"),
    _alone("status and trend", "status_review_series"),
    _alone("official figures from estimates made elsewhere", "outside_estimates"),
)


def next_steps(kinds: Collection[str]) -> list[str]:
    """Lines for a steward. Each missing file is asked for once, for the first result it serves."""
    possible: dict[str, None] = {}
    wanted: dict[Need, str] = {}
    for result in RESULTS:
        lacking = [need for need in result.needs if not set(need.kinds) & set(kinds)]
        if not lacking:
            possible[result.gives] = None
        elif lacking[0] is not result.needs[0]:
            wanted.setdefault(lacking[0], result.gives)
    lines = [
        f"It can estimate: {'; '.join(possible)}." if possible else "It can estimate nothing yet."
    ]
    lines += [
        f"For {gives}, add {need.how}." for need, gives in wanted.items() if gives not in possible
    ]
    if not possible and not wanted:
        lines.append("Add an agency's export, or start from `fishway init BASIN --for PURPOSE`.")
    return lines


def if_nothing_estimated(warehouse: duckdb.DuckDBPyConnection) -> list[str]:
    """Lines to lead with, if the warehouse has no figure at all."""
    if warehouse.sql("from marts.estimates where estimate is not null limit 1").fetchall():
        return []
    kinds = warehouse.sql("select kind from marts.input_files where rows_kept > 0").fetchall()
    if ("status_review_series",) in kinds:
        return ["Status and trend are in marts.population_status. Nothing else was estimated."]
    steps = next_steps({kind for (kind,) in kinds})[1:]
    return ["Nothing was estimated.", *(steps or ["The warnings and notes say what is lacking."])]
