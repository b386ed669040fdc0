"""The pages of the major groups, and of the studies that belong to no population or dam."""

from fishway.report.charts import side_by_side
from fishway.report.sections import seasons
from fishway.report.sections.figures import FIGURE, READING, YEARLY, topic
from fishway.report.view import View

GROUPS = {
    "Abundance": [
        View(
            "groups",
            "",
            f"Sums of the populations' official figures. {READING}",
            f"""
            select
                stock_words(species, run_timing) as panel, place as "group", year, origin, {FIGURE},
                origin as _series, if(is_drawn(estimate, status), place || ' · fish',
                    null) as _chart
            from marts.group_abundance order by panel, level, place, year desc, origin
            """,
            YEARLY,
            "fish",
        )
    ]
}
_UNOWNED = """
    select '' as page, * from figures anti join population_figures using (estimate_id)
    where subject not in ('dam', 'tags', 'river', 'hydrosystem', 'genetics')
        and level not in ('major_group', 'esu', 'pool')
"""
STUDIES = {
    "Juvenile survival": [
        View(
            "reach_survival",
            "",
            READING,
            f"""
            select
                year || ' · ' || run_id as panel,
                from_site || ' to ' || to_site || if(is_product, ' (times detection)', '') as reach,
                origin, {FIGURE}, if(is_drawn(estimate, status), '', null) as _chart
            from marts.reach_survival as reaches
            qualify count(estimate) over (partition by run_id) > 0
            order by year desc, run_id, reaches.reach, origin
            """,
            side_by_side("reach", "Survival"),
            "proportion",
        )
    ],
    "Figures of no population": [
        topic(
            "unowned",
            _UNOWNED,
            "metric in ('abundance', 'emigrants', 'spawners') and sex is null and age is null",
        ),
        seasons.emigration(
            "unowned_emigration",
            "select '' as page, * from marts.trap_days "
            "anti join population_studies using (study_id)",
        ),
    ],
}
