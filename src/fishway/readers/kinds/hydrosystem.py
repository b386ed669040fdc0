"""The files of a Comparative Survival Study, and series that were estimated elsewhere."""

from fishway.readers.dart_sites import parse_dart_sites
from fishway.readers.kind import Column, Kind

_GROUP = Column("group_id", required=True)
_YEAR = Column("year", "integer", ("year", "migration_year"), required=True)
_USES = (Column("in_means", "boolean"), Column("regression"), Column("pooled_in"))

KINDS = (
    Kind(
        "study_groups",
        "study groups",
        staged_in="stg_hydrosystem__study_groups",
        about="One hydrosystem study group in one migration year. Lists have spaces between "
        "items: dams going downstream, and adult_sites going upstream.",
        columns=(
            _GROUP,
            _YEAR,
            Column("species", required=True),
            Column("origin", headers=("origin", "rear_type")),
            Column("release_sites", "code", required=True, blank_ok=True),
            Column("tagged_from", "date", required=True),
            Column("tagged_to", "date", required=True, is_planned=True),
            Column("min_length_mm", "number"),
            Column("max_length_mm", "number"),
            Column("dams", "code", required=True),
            Column("collector_dams", "code", required=True, blank_ok=True),
            Column("adult_sites", "code", required=True),
            Column("survival_form"),
            Column("in_river_category", "code"),
            Column("run_shares_transported"),
            Column("removal_survival", "number"),
            Column("lower_river_survival", "number"),
            Column("youngest_adult_age", "integer"),
            Column("oldest_ocean_age", "integer"),
            Column("returns_through", "date", is_planned=True),
            Column("returns_complete_on", "date", is_planned=True),
            *_USES,
        ),
    ),
    Kind(
        "tag_assignments",
        "tag assignments",
        staged_in="stg_hydrosystem__assignments",
        about="A tag's pre-assigned group: T is routed like the untagged run, and R back to the "
        "river.",
        is_records=True,
        columns=(
            Column("tag_code", "code", required=True),
            Column("assignment", "code", required=True, blank_ok=True),
            Column("group_id"),
            Column("stratum"),
        ),
    ),
    Kind(
        "stratum_sizes",
        "stratum sizes",
        staged_in="stg_hydrosystem__strata",
        about="The smolts behind one part of a group whose parts were tagged at different rates.",
        columns=(
            _GROUP,
            _YEAR,
            Column("stratum", required=True),
            Column("smolts_released", "number", required=True),
        ),
    ),
    Kind(
        "transport_counts",
        "transport counts",
        staged_in="stg_hydrosystem__transport_counts",
        about="The smolts of the run at large that a dam collected on one day, and how many of "
        "those it barged or trucked.",
        is_records=True,
        columns=(
            Column("dam", "code", required=True),
            Column("date", "date", required=True),
            Column("species", required=True),
            Column("origin", headers=("origin", "rear_type")),
            Column("collected", "number", required=True),
            Column("transported", "number", required=True),
        ),
    ),
    Kind(
        "lower_river_survivals",
        "lower river survivals",
        staged_in="stg_hydrosystem__lower_river",
        about="The share of a year's adults that got from the river mouth to a ladder, past the "
        "fisheries and any dams.",
        columns=(
            Column("return_year", "integer", required=True),
            Column("species", required=True),
            Column("adult_site", "code", required=True),
            Column("lower_river_survival", "number", required=True),
            Column("group_id"),
        ),
    ),
    Kind(
        "dam_sites",
        "dam sites",
        staged_in="stg_hydrosystem__dam_sites",
        about="A site's dam, and its role: smolt, spillway, barge, estuary, colony, adult or "
        "unused.",
        columns=(
            Column("site_code", "code", required=True),
            Column("place", "code", required=True, blank_ok=True),
            Column("role", required=True),
            Column("river_km", "number"),
        ),
    ),
    Kind(
        "monitor_fates",
        "monitor fates",
        staged_in="stg_hydrosystem__monitor_fates",
        about="The fate of a smolt last read at a monitor: returned, transported or removed.",
        columns=(
            Column("site_code", "code", required=True),
            Column("antenna_group", "code", required=True, blank_ok=True),
            Column("fate", required=True),
            Column("start_date", "date"),
            Column("end_date", "date", is_planned=True),
        ),
    ),
    Kind(
        "dart_monitors",
        "DART site configuration",
        staged_in="stg_hydrosystem__dart_monitors",
        parser=parse_dart_sites,
        columns=(
            Column("site_code", "code", required=True),
            Column("is_exception", "boolean", required=True),
            Column("starts_at", "timestamp", required=True),
            Column("ends_at", "timestamp", is_planned=True),
            Column("fate_code", "code", required=True),
            Column("monitor", "code", required=True, blank_ok=True),
            Column("antennas", "code", required=True, blank_ok=True),
        ),
    ),
    Kind(
        "survival_series",
        "survival series",
        staged_in="stg_hydrosystem__supplied_series",
        about="One year's SAR, survival or ratio for a group, estimated elsewhere.",
        columns=(
            _GROUP,
            _YEAR,
            Column("metric", required=True),
            Column("estimate", "number", required=True, blank_ok=True),
            Column("species"),
            Column("origin"),
            Column("from_place"),
            Column("to_place"),
            Column("category"),
            Column("jacks"),
            Column("lower", "number", ("lower", "lower_90")),
            Column("upper", "number", ("upper", "upper_90")),
            Column("smolts", "number"),
            Column("adults", "integer"),
            Column("returns_incomplete", "boolean"),
            *_USES,
        ),
    ),
    Kind(
        "smolt_ages",
        "smolt ages",
        staged_in="stg_hydrosystem__smolt_ages",
        about="The share of a population's smolts that leave at an age, and the groups that give "
        "its SAR.",
        columns=(
            Column("population", required=True),
            Column("smolt_age", "integer", required=True),
            Column("share", "number", required=True),
            Column("sar_groups", required=True),
            Column("adult_site", "code", required=True),
            Column("stream"),
        ),
    ),
    Kind(
        "recruits_per_spawner",
        "recruits per spawner",
        staged_in="stg_hydrosystem__recruits",
        about="A population's productivity in one brood year, to set against its SAR.",
        columns=(
            Column("population", required=True),
            Column("brood_year", "integer", required=True),
            Column("recruits_per_spawner", "number", required=True),
        ),
    ),
)
