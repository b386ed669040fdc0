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
)
