"""What populations are made of, estimates from elsewhere, and the choice among rival figures."""

from fishway.readers.kind import Column, Kind

KINDS = (
    Kind(
        "population_places",
        "population places",
        staged_in="stg_populations__places",
        about="A stream whose weir, surveys or genetic samples belong to a population. Leave the "
        "years blank if it always does.",
        columns=(
            Column("species", required=True),
            Column("place", headers=("place", "stream"), required=True),
            Column("population", required=True),
            Column("major_group"),
            Column("esu"),
            Column("first_year", "integer"),
            Column("last_year", "integer"),
        ),
    ),
    Kind(
        "pooled_populations",
        "pooled populations",
        staged_in="stg_populations__pools",
        about="A population that is also to be added to others, under the name of their pool.",
        columns=(
            Column("species", required=True),
            Column("pool", required=True),
            Column("population", required=True),
        ),
    ),
    Kind(
        "outside_estimates",
        "estimates made elsewhere",
        staged_in="stg_populations__outside",
        about="An estimate that someone else made, of a whole population or of one place. Give its "
        "se, or its limits. The metric is spawners unless it says escapement, or another of "
        "marts.metrics; jacks are included or excluded.",
        columns=(
            Column("species", required=True),
            Column("year", "integer", ("year", "spawn_year"), required=True),
            Column("population"),
            Column("place", headers=("place", "stream")),
            Column("estimate", "number", required=True, blank_ok=True),
            Column("se", "number", ("se", "sd", "standard_error")),
            Column("lower", "number"),
            Column("upper", "number"),
            Column("interval_level", "number"),
            Column("source", required=True),
            Column("metric"),
            Column("origin"),
            Column("jacks"),
            Column("major_group"),
            Column("esu"),
        ),
    ),
    Kind(
        "status_review_series",
        "NOAA status review series",
        staged_in="stg_populations__status_rows",
        columns=(
            Column("population", headers=("COMMON_POPULATION_NAME",), required=True),
            Column("species", required=True),
            Column("run", headers=("RUN_TIMING",)),
            Column("year", "integer", ("BROOD_YEAR", "YEAR"), required=True),
            Column("spawners", "number", ("NUMBER_OF_SPAWNERS",), required=True, blank_ok=True),
            Column("wild_fraction", "number", ("FRACWILD",), required=True, blank_ok=True),
            Column("esu"),
            Column("major_group", headers=("MAJOR_POPULATION_GROUP",)),
        ),
    ),
    Kind(
        "recovery_goals",
        "recovery goals",
        staged_in="stg_populations__status_rows",
        about="The ten-year geometric mean that a population should reach. origin is wild, unless "
        "it says all.",
        columns=(
            Column("species", required=True),
            Column("population", required=True),
            Column("goal", "number", required=True),
            Column("origin"),
        ),
    ),
    Kind(
        "preferred_methods",
        "preferred methods",
        staged_in="stg_core__preferences",
        about="The method whose figure is the official one. A blank column matches every figure, "
        "and the row that fills the most wins. marts.methods lists the methods.",
        columns=(
            Column("preferred_method", required=True),
            Column("metric"),
            Column("species"),
            Column("place", headers=("place", "population")),
            Column("year", "integer"),
            Column("study_id"),
        ),
    ),
)
