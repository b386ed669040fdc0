"""Coded-wire tag releases and recoveries, as the Regional Mark Information System exports them.

The columns are those of the Pacific Salmon Commission's format, versions 4.1 and 4.2. RMIS's own
queries add the names of locations, and to a recovery some columns of its release.
"""

from fishway.readers.kind import Column, Kind

# RMIS numbers species and runs in its own way, so staging reads them as codes and not as words.
_OF_ANY_RECORD = (
    Column("record_code", "code"),
    Column("format_version"),
    Column("submission_date"),
    Column("reporting_agency", "code"),
    Column("species_code", "integer", ("species",), required=True),
    Column("run_code", "integer", ("run",)),
    Column("hatchery_location_code"),
    Column("hatchery_location_name"),
    Column("release_location_code"),
    Column("release_location_name"),
    Column("release_location_rmis_basin"),
)
_MARKS = ("cwt_1st_mark", "cwt_2nd_mark", "non_cwt_1st_mark", "non_cwt_2nd_mark")

KINDS = (
    Kind(
        "rmis_releases",
        "RMIS releases",
        staged_in="stg_spawners__rmis_releases",
        is_records=True,
        columns=(
            *_OF_ANY_RECORD,
            Column("cwt_code", "code", ("tag_code_or_release_id",), required=True),
            Column("brood_year", "integer", required=True),
            Column("rearing_type", "code"),
            Column("release_stage", "code"),
            *(Column(mark, "integer", required=True, blank_ok=True) for mark in _MARKS),
            *(Column(f"{mark}_count", "integer", required=True, blank_ok=True) for mark in _MARKS),
        ),
    ),
    Kind(
        "rmis_recoveries",
        "RMIS recoveries",
        staged_in="stg_spawners__rmis_recoveries",
        is_records=True,
        columns=(
            *_OF_ANY_RECORD,
            Column("recovery_id", "verbatim", required=True),
            Column("run_year", "integer", required=True),
            Column("fishery", "integer", required=True),
            Column("recovery_location_code", required=True),
            Column("recovery_location_name"),
            Column("cwt_code", "code", ("tag_code",), required=True, blank_ok=True),
            Column("tag_status", "code"),
            Column("sampled_run", "integer"),
        ),
    ),
    Kind(
        "rmis_locations",
        "RMIS locations",
        staged_in="stg_spawners__rmis_locations",
        about="The basin's own name for an RMIS stream, hatchery or release basin, which is given "
        "by its code or its name.",
        columns=(Column("rmis_location", required=True), Column("name", required=True)),
    ),
)
