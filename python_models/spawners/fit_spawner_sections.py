from typing import Any

from fishway.fits.spawners.sections import SECTION_ROWS, fit
from fishway.fits.studies import fit_studies

KEPT = "_fault is null and _ignored is null"


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("gate_intermediate")

    def by_species(rows: Any) -> Any:
        return rows.select("* rename (study_id as survey_id), species as study_id")

    def kept(rows: Any) -> Any:
        return rows.filter(KEPT).select("* exclude (_file, _line, _fault, _ignored)")

    sections = dbt.ref("int_spawners__sections")
    published_age_priors = dbt.ref("published_age_priors").select(
        "age_prior, clip, unnest([3, 4, 5, 6]) as age, "
        "unnest([age_3, age_4, age_5, age_6]) as weight"
    )
    calibrated = kept(dbt.ref("stg_spawners__calibrations")).select("species")
    species = sections.select("species").union(calibrated).distinct()
    return fit_studies(
        fit,
        species.select("species as study_id, species"),
        SECTION_ROWS,
        sections=sections,
        jolly_seber=by_species(dbt.ref("fit_jolly_seber").filter("goes_to_totals")),
        lincoln_petersen=by_species(dbt.ref("fit_lincoln_petersen").filter("is_selected")),
        live=by_species(dbt.ref("int_spawners__live_studies")),
        samples=dbt.ref("int_spawners__bio_samples"),
        calibrations=dbt.ref("int_spawners__calibrations"),
        removals=kept(dbt.ref("stg_spawners__removals")),
        mark_rates=dbt.ref("int_spawners__mark_rates"),
        age_priors=kept(dbt.ref("stg_spawners__age_priors")),
        published_age_priors=published_age_priors,
    )
