"""Estimates with their intervals, side by side and over the years."""

from fishway.report.charts import over_years, side_by_side
from fishway.report.view import View

FIGURE = "estimate, lower, upper, status, status_note as note"
_READING = "Lines are 95% intervals. A hollow point has a status other than ok; see its table."

_POPULATIONS = """
    select * from marts.population_escapement
    left join (
        select run_id, population, max(major_group) as major_group
        from marts.network_sites group by all
    ) using (run_id, population)
"""
_RECAPTURED = "from preferred where metric = 'abundance' and subgroup = 'all'"
_SURVEYED = """
    select species, year, place, origin, method, estimate, lower, upper, status, status_note,
        'surveys, by ' || replace(level, 'esu', 'ESU') as source
    from marts.spawner_abundance
    where metric = 'spawners' and subgroup = 'all' and level != 'section'
    union all by name
    select species, year, place, origin, method, estimate, lower, upper, status, status_note,
        'weirs and redds' as source
    from preferred semi join marts.adult_indicators using (study_id, metric, origin, subgroup)
    where metric = 'spawners' and subgroup = 'all'
"""


def _series(name: str, title: str, unit: str, rows: str, caption: str = _READING) -> View:
    """`rows` has `panel, place, year, origin` and a figure. One year alone makes no series."""
    query = f"""
        select
            panel, place, year, origin, {FIGURE},
            -- Years in a row share this number, so no line is drawn across years with no study.
            year - dense_rank() over (partition by panel, place, origin order by year) as _unbroken
        from ({rows})
        qualify count(distinct year) filter (estimate is not null) over (partition by panel) > 1
        order by panel, place, year, origin
    """
    return View(name, title, caption, query, over_years(unit.capitalize()), unit)


def _by_year(name: str, title: str, unit: str, rows: str, column: str = "place") -> View:
    """`rows` has `panel, year, position, origin`, the `column` to compare by, and a figure."""
    query = f"""
        select concat_ws(' · ', year, panel) as panel, {column}, origin, {FIGURE}
        from ({rows}) as figures
        qualify count(estimate) over (partition by year, figures.panel) > 0
        order by year desc, figures.panel, position, {column}, origin
    """
    return View(name, title, _READING, query, side_by_side(column, unit.capitalize()), unit)


ABUNDANCE = [
    View(
        "population_abundance",
        "Each population's official figure",
        "From marts.population_abundance, with 95% intervals. Origin all includes the others.",
        f"""
        select
            year::varchar as panel, species, nullif(run_timing, 'unspecified') as run, major_group,
            population, origin, counts, jacks, method, {FIGURE}
        from official order by year desc, species, run_timing, major_group, population, origin
        """,
        unit="fish",
    ),
    _series(
        "population_series",
        "Escapement by population, over the years",
        "fish",
        "select *, species as panel, population as place from marts.population_escapement",
    ),
    _by_year(
        "populations",
        "Escapement by population, in one run",
        "fish",
        f"select *, run_id as panel, major_group as position from ({_POPULATIONS})",
        "population",
    ),
    _series(
        "spawner_series",
        "Spawners, over the years",
        "fish",
        f"select *, concat_ws(' · ', species, source) as panel from ({_SURVEYED})",
    ),
    _by_year(
        "spawners",
        "Spawners, in one year",
        "fish",
        f"select *, concat_ws(' · ', species, source) as panel, 1 as position from ({_SURVEYED})",
    ),
    _series(
        "study_series",
        "Mark-recapture studies, over the years",
        "fish",
        f"select *, concat_ws(' · ', species, rival) as panel from ({_RECAPTURED})",
    ),
    _by_year(
        "studies",
        "Mark-recapture studies, in one year",
        "fish",
        "select *, species as panel, place as position, study_id || ', ' || method as study "
        f"from ({_RECAPTURED})",
        "study",
    ),
    _series(
        "emigrant_series",
        "Juvenile emigrants, over the years",
        "fish",
        """
        select
            * replace (concat_ws(', ', place, nullif(subgroup, 'all')) as place),
            concat_ws(' · ', species, rival) as panel
        from preferred semi join marts.emigrant_abundance using (study_id)
        where metric = 'emigrants'
        """,
    ),
]
SURVIVAL = [
    _by_year(
        "reach_survival",
        "Juvenile survival by reach",
        "proportion",
        """
        select
            * exclude (reach), run_id as panel, reach as position,
            from_site || ' to ' || to_site || if(is_product, ' (times detection)', '') as reach
        from marts.reach_survival
        """,
        "reach",
    ),
    _series(
        "sar_series",
        "Smolt-to-adult return, over the years",
        "%",
        """
        select
            concat_ws(' · ', group_id, from_place || ' to ' || to_place, 'jacks ' || jacks, method)
                as panel,
            category as place, year, origin, status, status_note,
            100 * estimate as estimate, 100 * lower as lower, 100 * upper as upper
        from marts.hydrosystem_estimates as sars
        semi join preferred
            on (sars.group_id, sars.metric, sars.year, sars.origin, sars.method)
            = (study_id, preferred.metric, preferred.year, preferred.origin, preferred.method)
            and reach_name(from_place, to_place) = place
            and category_name(category, sars.jacks) = subgroup
        where metric = 'sar'
        """,
        _READING.replace("95%", "90%"),
    ),
]
