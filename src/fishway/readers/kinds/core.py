"""Files that serve every subject."""

from fishway.readers.kind import Column, Kind

KINDS = (
    Kind(
        "settings",
        "settings",
        staged_in="stg_core__settings",
        about="One setting and its value; applies_to names one study or run. marts.settings lists "
        "them all.",
        columns=(
            Column("setting", required=True),
            Column("value", required=True),
            Column("applies_to", headers=("applies_to", "study_id", "run_id")),
        ),
    ),
    Kind(
        "vocabulary",
        "vocabulary",
        staged_in="stg_core__vocabulary",
        about="A word of the basin's own, and the known word that it means. marts.vocabulary lists "
        "the categories and the known words.",
        columns=(
            Column("category", required=True),
            Column("word", required=True),
            Column("meaning", required=True),
        ),
    ),
    Kind(
        "life_histories",
        "life histories",
        staged_in="stg_core__life_history_rows",
        about="One species' jacks, ages and calendar, where they differ from the defaults. Fish "
        "seen from next_year_from_month on spawn the next year. Those that arrive until "
        "arrives_until_month, or spawn until spawns_until_month, belong to the year before.",
        columns=(
            Column("species", required=True),
            Column("youngest_age", "integer", required=True, blank_ok=True),
            Column("oldest_age", "integer", required=True, blank_ok=True),
            Column("jack_length_mm", "number"),
            Column("jack_age", "integer"),
            Column("next_year_from_month", "integer"),
            Column("arrives_until_month", "integer"),
            Column("spawns_until_month", "integer"),
        ),
    ),
)
