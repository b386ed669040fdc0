"""What is counted, read and sampled at a dam, and what is known of the populations above it."""

from fishway.readers.kind import Column, Kind, ValueType


def _given(name: str, value_type: ValueType = "text", *headers: str) -> Column:
    """A column that must be in the header, though its cells may be blank."""
    return Column(name, value_type, headers, required=True, blank_ok=True)


KINDS = (
    Kind(
        "dart_daily_counts",
        "DART adult daily counts",
        staged_in="stg_dam__window_counts",
        columns=(
            Column("project", headers=("Project",), required=True),
            Column("date", "date", ("Date",), required=True),
            Column("chinook_run"),
            _given("chin", "integer", "Chin"),
            _given("jchin", "integer", "JChin"),
            _given("stlhd", "integer", "Stlhd"),
            *(
                Column(species, "integer")
                for species in ("wstlhd", "sock", "coho", "jcoho", "chum", "pink", "btrout", "shad")
            ),
        ),
    ),
    Kind(
        "dart_long_counts",
        "DART adult counts, long form",
        staged_in="stg_dam__window_counts",
        shares_header=True,
        columns=(
            Column("year", "integer", required=True),
            Column("month_day", headers=("mm-dd",), required=True),
            Column("location", required=True),
            Column("parameter", required=True),
            _given("value", "number"),
            Column("datatype"),
        ),
    ),
    Kind(
        "window_counts",
        "window counts",
        staged_in="stg_dam__window_counts",
        about="One day's count of a species at a dam. Counts not yet expanded are multiplied by "
        "1.2.",
        columns=(
            Column("dam", required=True),
            Column("species", required=True),
            Column("count_date", "date", required=True),
            _given("adults", "integer"),
            Column("jacks", "integer"),
            Column("is_expanded", "boolean", required=True),
        ),
    ),
    Kind(
        "dart_ladder_detail",
        "DART PIT tag window count hours detail",
        staged_in="stg_dam__ladder_reads",
        is_records=True,
        columns=(
            Column("ladder", "code", ("Ladder",), required=True),
            Column("species", headers=("Species",), required=True),
            Column("date", "date", ("Date", "Clock Date"), required=True),
            Column("period", "code", ("Period",), required=True),
            Column("tag_code", "code", ("TagID",), required=True),
            _given("tag_stage", "code", "Tag Stage"),
            _given("ascent_count", "integer", "TagID Ascent Count"),
            _given("release_site", "code", "Release Site"),
            Column("detected_at", "timestamp", ("Detection DateTime",)),
            Column("window_count_hours"),
            Column("weir_detection"),
            Column("coil"),
        ),
    ),
    Kind(
        "dart_trap_rates",
        "DART trap sample rates",
        staged_in="stg_dam__trap_rates",
        columns=(
            Column("date", "date", ("Date",), required=True),
            _given("open_share", "number", "ActualRateInclusiveTime"),
            Column("set_rate", headers=("Rate",)),
            Column("seconds_in_day"),
            Column("total_time_inclusive"),
            Column("dam"),
        ),
    ),
    Kind(
        "trap_database",
        "Lower Granite trap database",
        staged_in="stg_dam__trap_samples",
        is_records=True,
        columns=(
            Column("sample_id", headers=("MasterID",), required=True),
            Column("collected_on", "date", ("CollectionDate",), required=True),
            Column("srr", "code", ("SRR",), required=True),
            _given("life_stage", "code", "LGDLifeStage"),
            _given("adipose", "code", "LGDMarkAD"),
            _given("is_valid", "boolean", "LGDValid"),
            _given("tag_code", "code", "LGDNumPIT"),
            _given("is_diverted", "boolean", "PTAgisSxCGRAObs"),
            Column("spawn_year", headers=("SpawnYear",)),
            Column("location", headers=("CollectionLocation",)),
            Column("biosample_id", headers=("BioSamplesID",)),
            Column("fork_length_mm", "number", ("LGDFLmm",)),
            Column("field_sex", "code", ("LGDSex",)),
            Column("genetic_sex", "code", ("GenSex",)),
            Column("genetic_stock", headers=("GenStock",)),
            Column("genetic_stock_probability", "number", ("GenStockProb",)),
            Column("parent_hatchery", headers=("GenParentHatchery",)),
            Column("parent_brood_year", headers=("GenBY",)),
            Column("parentage", headers=("GenPBT_ByHat",)),
            Column("scale_age", "verbatim", ("BioScaleFinalAge",)),
        ),
    ),
    Kind(
        "dam_weeks",
        "dam weeks",
        staged_in="stg_dam__weeks",
        about="One week of a run at its dam, ready summed. These rows outrank the run's daily "
        "files.",
        clock="utc",
        columns=(
            Column("run_id", required=True),
            Column("week_start", "date", required=True),
            Column("window_open", "boolean", required=True),
            _given("window_count", "number"),
            _given("ladder_tags", "integer"),
            _given("day_tags", "integer"),
            _given("reascent_tags", "integer"),
            _given("trap_open", "boolean"),
            _given("trap_rate_usable", "boolean"),
            _given("trap_wild", "integer"),
            _given("trap_hatchery", "integer"),
            _given("trap_hatchery_no_clip", "integer"),
            _given("rate_tags_trapped", "integer"),
            _given("rate_tags_passing", "integer"),
            Column("ladder_open", "boolean"),
        ),
    ),
    Kind(
        "trap_hauls",
        "trap hauls",
        staged_in="stg_dam__trap_hauls",
        about="Fish of a fall Chinook run that were hauled from the dam's trap, or died there. "
        "Give 0 for a run with none.",
        columns=(
            Column("run_id", required=True),
            Column("origin"),
            Column("sex"),
            Column("hauled", "integer", required=True),
            Column("haul_date", "date"),
        ),
    ),
    Kind(
        "dams",
        "dams",
        staged_in="stg_dam__dams",
        about="A dam, its name in DART, and its PTAGIS site codes with spaces between them.",
        columns=(
            Column("dam", "code", required=True),
            Column("dam_name", required=True),
            _given("ladder_sites"),
            Column("tagging_sites"),
            Column("fallback_sites"),
        ),
    ),
    Kind(
        "population_details",
        "population details",
        staged_in="stg_tags__population_details",
        about="The share of a population that its sites cover, and for steelhead its run_type, A "
        "or B.",
        columns=(
            Column("species", required=True),
            Column("population", required=True),
            _given("coverage", "number"),
            Column("run_type", "code"),
        ),
    ),
    Kind(
        "site_outages",
        "site outages",
        staged_in="stg_tags__site_outages",
        about="A time when a site was down. A blank down_until means that it still is.",
        columns=(
            Column("site", "code", required=True),
            Column("down_from", "date", required=True),
            Column("down_until", "date", required=True, blank_ok=True, is_planned=True),
            Column("reason"),
        ),
    ),
)
