"""What the Coordinated Assessments tables need that no field record holds."""

from fishway.readers.kind import Column, Kind

_STAGED_IN = "stg_exchange__rows"
_PLACE = (Column("species", required=True), Column("place", required=True))

KINDS = (
    Kind(
        "exchange_populations",
        "exchange populations",
        staged_in=_STAGED_IN,
        about="Links a place to a population of the Coordinated Assessments list.",
        columns=(
            *_PLACE,
            Column("pop_id", "integer", ("PopID",), required=True, blank_ok=True),
            Column("run", headers=("Run",), required=True, blank_ok=True),
            Column("pop_fit", headers=("PopFit",), required=True, blank_ok=True),
            Column("pop_fit_notes"),
            Column("common_pop_name"),
            Column("recovery_domain"),
            Column("esu_dps"),
            Column("major_pop_group"),
            Column("water_body"),
            Column("escapement_lat", "number"),
            Column("escapement_long", "number"),
            Column("escapement_timing"),
            Column("smolt_eq_location"),
            Column("preference", "integer"),
            Column("jacks"),
        ),
    ),
    Kind(
        "exchange_values",
        "exchange values",
        staged_in=_STAGED_IN,
        about="The value of one Coordinated Assessments field, such as a contact or a protocol.",
        columns=(
            Column("field", required=True),
            Column("value", "verbatim", required=True, blank_ok=True),
            Column("table_name", headers=("table",)),
            Column("species"),
            Column("place"),
            Column("year", "integer"),
            Column("series"),
        ),
    ),
    Kind(
        "broodstock",
        "broodstock",
        staged_in=_STAGED_IN,
        about="The fish of each origin that a hatchery programme spawned in a year.",
        columns=(
            *_PLACE,
            Column("year", "integer", required=True),
            Column("natural_spawned", "integer", required=True, blank_ok=True),
            Column("hatchery_spawned", "integer", required=True, blank_ok=True),
            Column("natural_jacks_spawned", "integer"),
            Column("hatchery_jacks_spawned", "integer"),
            Column("natural_removed", "integer"),
        ),
    ),
)
