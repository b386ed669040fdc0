"""Genotypes and their sample details, parentage assigned elsewhere, and redd estimates."""

from functools import partial

from fishway.readers.genotypes import fold_locus_columns, parse_aligned_parentage, parse_genepop
from fishway.readers.kind import Column, Kind

_DETAILS = (
    Column("sample_id", headers=("indiv", "individual"), required=True),
    Column("collection", required=True),
    Column("role"),
    Column("sample_type"),
    Column("reporting_unit", headers=("repunit",)),
    Column("species"),
    Column("place"),
    Column("brood_year", "integer"),
    Column("week", "integer", headers=("week", "stat_week")),
    Column("sampled_on", "date", headers=("sampled_on", "sample_date", "date")),
    Column("fork_length_mm", "number", headers=("fork_length_mm", "length_mm", "length")),
    Column("origin"),
    Column("sex"),
    Column("age", "integer"),
    Column("tag_code", "code", headers=("tag_code", "tag", "pit_tag")),
    Column("run_timing"),
    Column("baseline_population"),
)
_GENOTYPE = tuple(Column(name, derived=True) for name in ("loci", "alleles", "genotype_fault"))

KINDS = (
    Kind(
        "genetic_samples",
        "two-column genotypes or genetic sample details",
        staged_in="stg_genetics__sample_rows",
        about="One sampled fish. For genotypes, add two columns for each locus after these.",
        columns=(*_DETAILS, *_GENOTYPE),
        is_records=True,
        reshape=partial(
            fold_locus_columns, known={key for column in _DETAILS for key in column.keys}
        ),
    ),
    Kind(
        "genepop_genotypes",
        "Genepop",
        staged_in="stg_genetics__sample_rows",
        columns=(
            Column("genepop_name", derived=True),
            Column("is_named", "boolean", derived=True),
            Column("genepop_population", "integer", derived=True),
            *_GENOTYPE,
        ),
        is_records=True,
        parser=parse_genepop,
    ),
    Kind(
        "assigned_parents",
        "parentage",
        staged_in="stg_genetics__parentage",
        about="A juvenile's parents, assigned elsewhere. An unsampled parent starts with * or #.",
        columns=(
            Column("offspring_id", required=True),
            Column("father_id", headers=("father_id", "InferredDad", "InferredDad1", "father")),
            Column("mother_id", headers=("mother_id", "InferredMum", "InferredMum1", "mother")),
            Column("probability", "number", headers=("probability", "ProbDad1", "ProbMum1")),
            Column("cluster_index"),
        ),
        is_records=True,
        parser=parse_aligned_parentage,
    ),
    Kind(
        "redd_estimates",
        "redd estimates",
        staged_in="stg_genetics__redd_estimates",
        about="A brood year's spawners from redds, with any genetic estimates made elsewhere, "
        "any estimate from the air, and the conditions of its surveys.",
        columns=(
            Column("species"),
            Column("place"),
            Column("year", "integer", headers=("brood_year",), required=True),
            Column("redd_estimate", "number", required=True, blank_ok=True),
            Column("hypergeometric_estimate", "number"),
            Column("binomial_estimate", "number"),
            Column("aerial_estimate", "number", headers=("aerial_estimate", "flight_estimate")),
            Column("survey_count", "number"),
            Column("share_surveyed", "number"),
            Column("survey_flow", "number"),
            Column("survey_visibility", "number"),
        ),
    ),
)
