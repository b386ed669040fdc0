"""The files of spawning ground surveys, and those that say how to turn them into spawners."""

from fishway.readers.kind import Column, Kind

_SPECIES = Column("species", required=True)
_PLACE_YEAR = (
    _SPECIES,
    Column("year", "integer", ("year", "spawn_year"), required=True),
    Column("place", required=True),
)
_STUDY = (Column("study_id", required=True), *_PLACE_YEAR)
_SURVEY_DATE = Column("survey_date", "date", required=True)
_SEX_AND_SIZE = (Column("sex"), Column("fork_length_mm", "number"))

KINDS = (
    Kind(
        "carcass_periods",
        "carcass periods",
        staged_in="stg_spawners__carcass_periods",
        about="One survey of a carcass tagging study, ready summed.",
        columns=(
            *_STUDY,
            Column("stratum"),
            _SURVEY_DATE,
            Column("caught", "integer", required=True),
            Column("marked", "integer", required=True),
            Column("released", "integer", required=True),
            Column("recaptured_later", "integer", required=True, blank_ok=True),
            Column("missed", "integer", required=True, blank_ok=True),
        ),
    ),
    Kind(
        "carcass_tags",
        "carcass tags",
        staged_in="stg_spawners__carcass_tags",
        about="One handling of a carcass. One cut up untagged has a blank tag, and released false.",
        is_records=True,
        columns=(
            *_STUDY,
            _SURVEY_DATE,
            Column("carcass_tag", "code", required=True, blank_ok=True),
            Column("released", "boolean", required=True),
            Column("carcasses", "integer"),
            Column("stratum"),
            *_SEX_AND_SIZE,
        ),
    ),
    Kind(
        "weir_tags",
        "weir tags",
        staged_in="stg_spawners__weir_tags",
        about="A fish tagged at a weir, recovered as a carcass, or both.",
        is_records=True,
        columns=(
            *_STUDY,
            Column("tagged_date", "date", required=True, blank_ok=True),
            Column("recovered_date", "date", required=True, blank_ok=True),
            Column("recovery_reach"),
            Column("fish", "integer"),
            Column("origin"),
            *_SEX_AND_SIZE,
        ),
    ),
    Kind(
        "live_counts",
        "live counts",
        staged_in="stg_spawners__live_counts",
        about="The live spawners on one survey of a reach.",
        columns=(
            *_STUDY,
            _SURVEY_DATE,
            Column("live", "number", required=True, blank_ok=True),
            Column("holders", "number"),
            Column("dead", "number"),
            Column("reach"),
            Column("supplemental", "boolean"),
        ),
    ),
    Kind(
        "weir_censuses",
        "weir censuses",
        staged_in="stg_spawners__censuses",
        about="The fish passed above a weir in a year, with harvest and pre-spawn loss above it.",
        columns=(
            *_PLACE_YEAR,
            Column("passed_upstream", "integer", required=True, blank_ok=True),
            Column("harvest_upstream", "number"),
            Column("harvest_upstream_se", "number"),
            Column("females_examined", "integer"),
            Column("prespawn_deaths", "integer"),
            *(
                Column(f"passed_{kind}", "integer")
                for kind in ("clipped", "unclipped", "female", "male")
            ),
        ),
    ),
    Kind(
        "weir_removals",
        "weir removals",
        staged_in="stg_spawners__removals",
        about="Fish taken at a weir or hatchery. clip is adipose, ventral or unclipped.",
        columns=(
            *_PLACE_YEAR,
            Column("clip", required=True),
            Column("age", "integer"),
            Column("removed", "integer", required=True),
            Column("season_part"),
        ),
    ),
    Kind(
        "coded_wire_tags",
        "coded-wire tag recoveries",
        staged_in="stg_spawners__coded_wire_tags",
        about="Coded-wire tags of one release, recovered on the spawning grounds.",
        is_records=True,
        columns=(
            *_PLACE_YEAR,
            Column("cwt_code"),
            Column("release_basin", required=True),
            Column("hatchery"),
            Column("recoveries", "integer"),
        ),
    ),
    Kind(
        "mass_mark_rates",
        "mass-mark rates",
        staged_in="stg_spawners__mark_rates",
        about="The share of a hatchery's brood that was clipped.",
        columns=(
            _SPECIES,
            Column("hatchery", required=True),
            Column("brood_year", "integer", required=True),
            Column("mark_rate", "number", required=True),
            Column("fish_checked", "integer"),
        ),
    ),
    Kind(
        "age_priors",
        "age priors",
        staged_in="stg_spawners__age_priors",
        about="One Dirichlet weight of a named prior on ages.",
        columns=(
            Column("age_prior", required=True),
            Column("clip", required=True),
            Column("age", "integer", required=True),
            Column("weight", "number", required=True),
        ),
    ),
    Kind(
        "survey_calibrations",
        "survey calibrations",
        staged_in="stg_spawners__calibrations",
        about="A residence time or an expansion factor that was measured elsewhere.",
        columns=(
            *_PLACE_YEAR,
            Column("factor", required=True),
            Column("mean", "number", required=True),
            Column("sd", "number", required=True),
        ),
    ),
    Kind(
        "subpopulations",
        "subpopulations",
        staged_in="stg_spawners__subpopulations",
        about="A subpopulation's population, stratum and evolutionarily significant unit.",
        columns=(
            Column("subpopulation", required=True),
            Column("population", required=True),
            Column("stratum", required=True, blank_ok=True),
            Column("esu"),
            Column("species"),
            Column("monitored", "boolean"),
        ),
    ),
    Kind(
        "spawner_methods",
        "spawner methods",
        staged_in="stg_spawners__methods",
        about="The method for one place and year: census, lincoln_petersen, jolly_seber, "
        "area_under_curve, redds or peak_count.",
        columns=(
            *_PLACE_YEAR,
            Column("method", required=True),
            Column("subpopulation"),
            Column("study_id"),
            Column("season_part"),
            Column("split_date", "date"),
            Column("peak_count_basis"),
            Column("age_prior"),
            Column("hatchery"),
            Column("ventral_hatchery"),
        ),
    ),
)
