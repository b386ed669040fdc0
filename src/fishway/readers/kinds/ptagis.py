"""PTAGIS reports, under their interactive headers and the scheduled reports' short ones."""

from fishway.readers.dart_tags import parse_dart_observations
from fishway.readers.kind import Column, Kind

_TAG = Column("tag_code", "code", ("Tag Code", "Tag"), required=True)
_SPECIES = Column(
    "species",
    headers=(
        "Mark Species Name",
        "Species Name",
        "Event Species Name",
        "Mark Species",
        "Species",
        "Mark Species Code",
        "Species Code",
    ),
)
_REAR_TYPE = Column(
    "rear_type",
    headers=(
        "Mark Rear Type Name",
        "Rear Type Name",
        "Event Rear Type Name",
        "Mark Rear Type Code",
        "Rear Type Code",
        "Mark Rear Type",
    ),
)
_RUN = Column("fish_run", headers=("Mark Run Name", "Run Name", "Event Run Name"))
_LENGTH = Column(
    "length_mm", "number", ("Event Length mm", "Length mm", "Mark Length mm", "Mark Length")
)
_WEIGHT = Column(
    "weight_g", "number", ("Event Weight g", "Weight g", "Mark Weight g", "Mark Weight")
)
_RELEASE_SITE = Column(
    "release_site",
    headers=("Release Site Code Value", "Release Site Code", "Release Site Name", "Release Site"),
)
_RELEASED_AT = Column(
    "released_at",
    "timestamp",
    ("Release Date Time Value", "Release Date MMDDYYYY", "Release Date"),
)
_INTERROGATION_SITE = Column(
    "site", headers=("Site Name", "Site Code Value", "Site Code", "Site"), required=True
)
_MARK_DETAILS = (_SPECIES, _REAR_TYPE, _RUN, _RELEASE_SITE, _RELEASED_AT, _LENGTH, _WEIGHT)

_EVENT_TYPE = ("Event Type Name", "Event Type")
_FIRST_TIME, _LAST_TIME = ("First Time Value", "First Time"), ("Last Time Value", "Last Time")
_BY_SITE = (
    "It has no antennas, so a site's arrays cannot be told apart, and a last site's detection "
    "cannot be estimated. Export it again with Antenna ID and Antenna Group Configuration."
)
_EVENT = (
    Column(
        "event_site",
        headers=("Event Site Code Value", "Event Site Code", "Event Site", "Event Site Name"),
        required=True,
    ),
    Column(
        "event_at",
        "timestamp",
        ("Event Date Time Value", "Event Date Time", "Event Time"),
        required=True,
    ),
)
_EVENT_COLUMNS = (
    _TAG,
    *_EVENT,
    Column("event_type", headers=_EVENT_TYPE),
    Column("site_type", headers=("Event Site Type Description", "Event Site Type")),
    Column("antenna_group", headers=("Antenna Group Name", "Antenna Group")),
    Column(
        "event_release_site",
        headers=(
            "Event Release Site Code Code",
            "Event Release Site Code Value",
            "Event Release Site Code",
            "Event Release Site Name",
            "Event Release Site",
        ),
    ),
    Column(
        "event_released_at",
        "timestamp",
        ("Event Release Date Time Value", "Event Release Date Time", "Event Release Date MMDDYYYY"),
    ),
    Column("flags", headers=("Event Conditional Comments Code", "Conditional Comments Code")),
    _SPECIES,
    _REAR_TYPE,
    _RUN,
    _LENGTH,
    _WEIGHT,
)
_ANTENNA = ("Antenna ID", "Antenna")
_CONFIGURATION = (
    "Antenna Group Configuration Value",
    "Antenna Group Configuration",
    "Configuration",
)
_CAPTURE_METHOD = ("Event Capture Method Code", "Event Capture Method Name")

KINDS = (
    Kind(
        "complete_tag_history",
        "PTAGIS Complete Tag History",
        staged_in="stg_tags__events",
        parser=parse_dart_observations,
        is_records=True,
        columns=(
            *_EVENT_COLUMNS,
            Column(
                "antenna_id",
                "code",
                _ANTENNA,
                required=True,
                blank_ok=True,
                waived_by=_EVENT_TYPE,
                if_absent=_BY_SITE,
            ),
            Column(
                "config_id",
                "integer",
                _CONFIGURATION,
                required=True,
                blank_ok=True,
                waived_by=_EVENT_TYPE,
            ),
            Column("capture_method", headers=_CAPTURE_METHOD),
        ),
    ),
    Kind(
        "handling_history",
        "PTAGIS Complete Tag History of marks and recaptures",
        staged_in="stg_tags__events",
        is_records=True,
        columns=(
            *_EVENT_COLUMNS,
            Column("capture_method", headers=_CAPTURE_METHOD, required=True, blank_ok=True),
        ),
    ),
    Kind(
        "interrogation_detail",
        "PTAGIS Interrogation Detail",
        staged_in="stg_tags__events",
        is_records=True,
        columns=(
            _TAG,
            _INTERROGATION_SITE,
            Column("observed_at", "timestamp", ("Obs Time Value", "Obs Time"), required=True),
            Column("antenna_id", "code", _ANTENNA),
            Column("config_id", "integer", _CONFIGURATION),
            Column("antenna_group", headers=("Antenna Group Name", "Antenna Group")),
            *_MARK_DETAILS,
        ),
    ),
    Kind(
        "interrogation_summary",
        "PTAGIS Interrogation Summary",
        staged_in="stg_tags__events",
        is_records=True,
        columns=(
            _TAG,
            _INTERROGATION_SITE,
            Column("first_at", "timestamp", _FIRST_TIME, required=True, waived_by=_LAST_TIME),
            Column("last_at", "timestamp", _LAST_TIME, required=True, waived_by=_FIRST_TIME),
            Column("first_group", headers=("First Antenna Group Name", "First Antenna Group")),
            Column("last_group", headers=("Last Antenna Group Name", "Last Antenna Group")),
            *_MARK_DETAILS,
        ),
    ),
    Kind(
        "tagging_detail",
        "PTAGIS Tagging Detail",
        staged_in="stg_tags__events",
        # A tag history repeats the marking on every row, and its events would be lost.
        never_with=_EVENT,
        is_records=True,
        columns=(
            _TAG,
            Column(
                "mark_site",
                headers=("Mark Site Name", "Mark Site Code Value", "Mark Site Code", "Mark Site"),
                required=True,
            ),
            Column(
                "marked_at",
                "timestamp",
                ("Mark Date Time Value", "Mark Date MMDDYYYY", "Mark Date"),
                required=True,
            ),
            *_MARK_DETAILS,
        ),
    ),
)
