"""The files that define a tag study: its fish, its sites and the decisions made about them."""

import re
from collections.abc import Sequence
from itertools import takewhile

from fishway.readers.document import Document
from fishway.readers.kind import Column, Kind, Table, header_key

_LIKE_A_TAG = re.compile(r"[0-9A-F]{3}\.?[0-9A-F]{7,11}", re.IGNORECASE)
_SEEN_AGAIN = re.compile(r"(recap|recover|detect|obs)\w*(site|location|date|time)")
_PADDING = ' \t\r\n",;\xa0'


def parse_tag_list(document: Document) -> Table | None:
    """One code on each line and no header, as PTAGIS takes a list."""
    head = [code for line in document.head if (code := line.strip(_PADDING))]
    if sum(bool(_LIKE_A_TAG.fullmatch(code)) for code in head) * 2 < max(len(head), 1):
        return None
    codes = enumerate((line.strip(_PADDING) for line in document.lines()), 1)
    return Table(["tag_code"], ((number, [code]) for number, code in codes if code))


def is_table_of_tagged_fish(header: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    """A trap's own table: nearly every row has a tag, and few have the same one.

    A table of the fish that were seen again is none, since it lacks those that were not.
    """
    if any(_SEEN_AGAIN.match(header_key(cell)) for cell in header):
        return False
    at = _TAG_LIST.positions(header).get("tag_code")
    first_paste = takewhile(lambda row: row != header, rows)
    codes = [row[at].strip(_PADDING) for row in first_paste if at is not None and any(row[at:])]
    tags = {code for code in codes if _LIKE_A_TAG.fullmatch(code)}
    return len(tags) > 0.75 * len(codes)


_TAG_LIST = Kind(
    "tag_list",
    "tag list",
    staged_in="stg_tags__listed_tags",
    is_records=True,
    is_exact=True,
    is_fallback=is_table_of_tagged_fish,
    parser=parse_tag_list,
    columns=(
        Column(
            "tag_code",
            "code",
            (
                "tag_code",
                "tag",
                "pit_tag",
                "tag_id",
                "pit",
                "pit_code",
                "pit_tag_code",
                "pit_tag_id",
                "pit_tag_number",
                "pit_number",
                "tag_number",
                "PIT Tag #",
                "PIT #",
            ),
            required=True,
        ),
        Column("origin", headers=("origin", "final_origin", "rear_type", "rear", "H/W", "W/H")),
        Column("sex", headers=("final_sex", "genetic_sex", "sex", "gender", "field_sex")),
        Column("total_age", "verbatim", ("final_age", "total_age")),
        Column("scale_age", "verbatim", ("scale_age", "age", "Age (scales)", "european_age")),
        Column(
            "length",
            "number",
            (
                "fork_length_mm",
                "fork_length_cm",
                "fork_length",
                "fl_mm",
                "fl_cm",
                "fl",
                "length_mm",
                "length_cm",
            ),
        ),
    ),
)

KINDS = (
    _TAG_LIST,
    Kind(
        "tag_corrections",
        "tag corrections",
        staged_in="stg_shared__aliases",
        about="A mistyped tag code, and the right one.",
        columns=(
            Column("tag_code", "code", ("tag_code", "TagID"), required=True),
            Column(
                "corrected_tag_code",
                "code",
                ("corrected_tag_code", "Corrected PITtag ID"),
                required=True,
            ),
        ),
    ),
    Kind(
        "second_tags",
        "second tags",
        staged_in="stg_shared__aliases",
        about="A fish's two tags. It counts once, under the first.",
        columns=(
            Column("tag_code", "code", ("tag_code", "TagID"), required=True),
            Column("second_tag_code", "code", ("second_tag_code", "Second PIT Tag"), required=True),
        ),
    ),
    Kind(
        "site_configuration",
        "site configuration",
        staged_in="stg_tags__antennas",
        about="One antenna in one configuration, and its node, such as NAL_D or NAL_U.",
        clock="utc",
        columns=(
            Column("site_code", "code", ("site_code", "SiteID"), required=True),
            Column(
                "config_id",
                "integer",
                ("config_id", "configuration_sequence"),
                required=True,
                blank_ok=True,
            ),
            Column("antenna_id", "code", required=True, blank_ok=True),
            Column("node", "code"),
            Column("start_date", "timestamp"),
            Column("end_date", "timestamp", is_planned=True),
            Column("antenna_group", headers=("antenna_group", "antenna_group_name")),
            Column("site_name"),
            Column("site_type_name"),
            Column("rkm"),
            Column("latitude", "number"),
            Column("longitude", "number"),
        ),
    ),
    Kind(
        "parent_child",
        "parent-child table",
        staged_in="stg_shared__links",
        about="One link of the site network, leading away from the root. is_downstream marks a "
        "site below it.",
        columns=(
            Column("parent", "code", ("parent", "ParentSite", "ParentNode"), required=True),
            Column("child", "code", ("child", "ChildSite", "ChildNode"), required=True),
            Column("network"),
            Column("first_year", "integer"),
            Column("last_year", "integer"),
            Column("is_downstream", "boolean"),
            Column("parent_rkm"),
            Column("child_rkm"),
        ),
    ),
    Kind(
        "runs",
        "runs",
        staged_in="stg_shared__runs",
        about="One run of tagged fish. life_stage is adult or juvenile. origins is all, or any of "
        "wild hatchery. tag_list is a path in the basin; blank takes the valid trap "
        "samples, or else every tag seen at the root between the dates.",
        clock="utc",
        columns=(
            Column("run_id", required=True),
            Column("life_stage", required=True),
            Column("species", required=True),
            Column("year", "integer", required=True),
            Column("root_site", "code", required=True),
            Column("start_date", "date", required=True),
            Column("end_date", "date", required=True, is_planned=True),
            Column("last_detection_date", "date", required=True, blank_ok=True, is_planned=True),
            Column("origins", required=True, blank_ok=True),
            Column("tag_list", "verbatim", required=True, blank_ok=True),
            Column("network"),
        ),
    ),
    Kind(
        "run_totals",
        "run totals",
        staged_in="stg_tags__run_totals",
        about="A known count at a run's root, for an origin: wild, hatchery or all.",
        columns=(
            Column("run_id", required=True),
            Column("origin", required=True),
            Column("total", "number", required=True),
            Column("total_se", "number", required=True, blank_ok=True),
        ),
    ),
    Kind(
        "site_populations",
        "site populations",
        staged_in="stg_shared__site_populations",
        about="The population of a site, and of every site above it that no other population "
        "claims. Leave the years blank if it always holds.",
        columns=(
            Column("species", required=True),
            Column("site", "code", required=True),
            Column("population", required=True),
            Column("major_group", required=True, blank_ok=True),
            Column("esu"),
            Column("first_year", "integer"),
            Column("last_year", "integer"),
        ),
    ),
    Kind(
        "review_decisions",
        "review decisions",
        staged_in="stg_tags__review_decisions",
        about="Where one fish ended, overriding the rules. fishway review writes these rows for "
        "you.",
        columns=(
            Column("run_id", required=True),
            Column("tag_code", "code", required=True),
            Column("final_site", "code", required=True, blank_ok=True),
            Column("reason", required=True, blank_ok=True),
        ),
    ),
    Kind(
        "pitcleanr_review",
        "PITcleanr's reviewed capture histories",
        staged_in="stg_tags__review_decisions",
        clock="utc",
        columns=(
            Column("tag_code", "code", ("tag_code", "TagID"), required=True),
            Column("node", "code", required=True),
            Column("detected_at", "timestamp", ("min_det", "ObsDate"), required=True),
            Column(
                "is_kept",
                "boolean",
                ("user_keep_obs", "UserProcStatus"),
                required=True,
                blank_ok=True,
            ),
            Column("node_order", "integer"),
            Column("auto_keep_obs", headers=("auto_keep_obs", "AutoProcStatus")),
            Column("direction"),
            Column("event_type_name"),
        ),
    ),
    Kind(
        "site_operations",
        "PTAGIS interrogation sites",
        staged_in="stg_tags__site_operations",
        clock="utc",
        columns=(
            Column("site_code", "code", required=True),
            Column("active", "boolean", required=True, blank_ok=True),
            Column("first_year", "integer", required=True, blank_ok=True),
            Column("last_year", "integer", required=True, blank_ok=True),
            Column("first_date", "timestamp"),
            Column("last_date", "timestamp"),
            Column("site_type"),
            Column("rkm"),
        ),
    ),
    Kind(
        "yearly_site_operations",
        "yearly site operations",
        staged_in="stg_tags__site_operations",
        about="Whether a site operated for the run of a spawn year. A blank species means all.",
        columns=(
            Column("site_code", "code", required=True),
            Column("spawn_year", "integer", required=True),
            Column(
                "operational",
                "boolean",
                ("user_operational",),
                required=True,
                blank_ok=True,
            ),
            Column("species"),
        ),
    ),
    Kind(
        "detection_priors",
        "detection priors",
        staged_in="stg_tags__detection_priors",
        about="An outside estimate of a node's detection, from 0 to 1. A blank run_id means every "
        "run.",
        columns=(
            Column("run_id"),
            Column("node", "code", required=True),
            Column("detection", "number", required=True),
            Column("detection_se", "number", required=True),
        ),
    ),
)
