"""Screw-trap records, and the tables that join them to tagged groups and returning adults."""

from fishway.readers.kind import Column, Kind
from fishway.readers.p4 import parse_p4_session

_EVENT_DATE = (
    "EventDate",
    *(f"Event Date ({zone})" for zone in ("PST", "PDT", "MST", "MDT", "Local")),
)
_PROJECT_FIELDS = tuple(
    Column(f"{level}{number}") for level in ("pdv", "spdv") for number in range(1, 11)
)
_TRIAL = (
    Column("unmarked_catch", "integer", required=True, blank_ok=True),
    Column("marked", "integer", required=True, blank_ok=True),
    Column("recaptured", "integer", required=True, blank_ok=True),
    Column("life_stage"),
    Column("hours_fished", "number"),
)

KINDS = (
    Kind(
        "p4_events",
        "P4 trap data",
        staged_in="stg_juveniles__p4_events",
        is_records=True,
        parser=parse_p4_session,
        columns=(
            Column("event_site", "code", ("EventSite",), required=True, blank_ok=True),
            Column("release_site", "code"),
            Column("event_date", "date", _EVENT_DATE, required=True),
            Column("event_at", "timestamp", _EVENT_DATE, derived=True),
            Column("event_type", headers=("EventType",), required=True),
            Column("pit_tag", "code", ("PITTag",), required=True, blank_ok=True),
            Column(
                "species_run_rear_type",
                "code",
                ("SpeciesRunRearType", "SRR Code", "SRR"),
                required=True,
            ),
            Column("conditional_comments", headers=("ConditionalComments",)),
            Column("text_comments", headers=("TextComments",)),
            Column("sequence_number", "integer", ("sequence_number", "Record#")),
            Column("capture_method", "code"),
            Column("life_stage"),
            Column("length", "number"),
            Column("weight", "number"),
            Column("brood_year", "integer"),
            Column("fish_count", headers=("nfish", "Tally Count", "Number of fish", "Count")),
            Column("hours_fished", headers=("Hours sampled", "Trap hours")),
            Column("trap_condition", headers=("Operational condition", "Operating condition")),
            Column("trap_end", headers=("Trap end date time",)),
            Column("session_name", headers=("FileName",)),
            Column("session_modified", "timestamp", ("Modified",)),
            Column("labelled_fields", derived=True),
            *_PROJECT_FIELDS,
        ),
    ),
    Kind(
        "daily_trap_catch",
        "daily trap catch",
        staged_in="stg_juveniles__daily_catch",
        about="One day at a screw trap. A blank catch is a day not fished; write 0 for no fish.",
        columns=(
            Column("species", required=True),
            Column("place", required=True),
            Column("trap_date", "date", required=True),
            *_TRIAL,
        ),
    ),
    Kind(
        "trap_strata",
        "trap strata",
        staged_in="stg_juveniles__trap_strata",
        about="One stratum of a screw trap's season, ready summed.",
        columns=(
            Column("study_id", required=True),
            Column("species", required=True),
            Column("year", "integer", required=True),
            Column("place", required=True),
            Column("stratum_start", "date", required=True),
            Column("stratum_end", "date"),
            *_TRIAL,
        ),
    ),
    Kind(
        "juvenile_samples",
        "juvenile samples",
        staged_in="stg_juveniles__samples",
        about="One measured juvenile.",
        is_records=True,
        columns=(
            Column("species", required=True),
            Column("place", required=True),
            Column("sample_date", "date", required=True),
            Column("fork_length_mm", "number", required=True, blank_ok=True),
            Column("weight_g", "number", required=True, blank_ok=True),
            Column("scale_age", "integer"),
            *(Column(f"reader_{reader}_age", "integer") for reader in (1, 2, 3)),
            Column("origin"),
            Column("life_stage"),
            Column("release_group"),
        ),
    ),
    Kind(
        "life_stages",
        "life stages",
        staged_in="stg_juveniles__life_stages",
        about="One life stage of a species and its dates. These rows replace the species' "
        "defaults.",
        columns=(
            Column("species", required=True),
            Column("life_stage", required=True),
            Column("start_month", "integer", required=True),
            Column("start_day", "integer", required=True),
            Column("end_month", "integer", required=True),
            Column("end_day", "integer", required=True),
            Column("year_basis", required=True),
            Column("years_after", "integer", required=True),
            Column("spawn_month", "integer"),
            Column("counted_with"),
            Column("p4_comments"),
            Column("min_length_mm", "number"),
            Column("max_length_mm", "number"),
        ),
    ),
    Kind(
        "release_groups",
        "release groups",
        staged_in="stg_juveniles__release_groups",
        about="Links a juvenile run to its place, year and life stage, and names the site at "
        "which its fish count as smolts.",
        columns=(
            Column("run_id", required=True),
            Column("place", required=True),
            Column("year", "integer", required=True),
            Column("life_stage", required=True),
            Column("smolt_site", "code", required=True),
            Column("fish_released", "integer"),
            Column("transport_start", "date"),
            Column("spill_start", "date"),
            Column("adult_site", "code"),
        ),
    ),
    Kind(
        "dam_returns",
        "brood-year returns to the dam",
        staged_in="stg_juveniles__dam_returns",
        about="The adults of one place and brood year that returned to the dam.",
        columns=(
            Column("species", required=True),
            Column("place", required=True),
            Column("brood_year", "integer", required=True),
            Column("dam_return", "number", required=True),
            Column("dam_return_se", "number", required=True, blank_ok=True),
            Column("is_complete", "boolean"),
        ),
    ),
)
