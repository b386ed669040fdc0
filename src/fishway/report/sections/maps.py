"""Maps of sites and redds, drawn from their coordinates alone."""

import altair as alt

from fishway.report.charts import BLUE, GREY, base
from fishway.report.view import View

_AT = base().encode(longitude="longitude:Q", latitude="latitude:Q")
_SITES = alt.layer(
    _AT.transform_filter("datum._to_longitude != null")
    .mark_rule(color=GREY, strokeWidth=1.5)
    .encode(longitude2="_to_longitude:Q", latitude2="_to_latitude:Q"),
    _AT.mark_circle(opacity=0.9, size=70).encode(
        color=alt.Color("_series:N", title=None), tooltip=["site:N", "name:N", "population:N"]
    ),
    _AT.transform_joinaggregate(n_sites="count()")
    .transform_filter("datum.n_sites <= 40")
    .mark_text(dy=-11, fontSize=11)
    .encode(text="site:N"),
).project("mercator")
_CAPTION = (
    "North is up. A line joins each site to the one before it, and is not the river's course."
)
# The latest run of each root.
_PLACED = """
    select
        root_runs.page as root_page, run_id, sites.site, places.name, population, major_group,
        places.latitude, places.longitude,
        below.latitude as _to_latitude, below.longitude as _to_longitude
    from marts.network_sites as sites inner join root_runs using (run_id)
    inner join marts.places on places.place_id = 'site/' || sites.site
    left join marts.places as below on below.place_id = 'site/' || sites.parent
    where places.latitude is not null and places.longitude is not null
    qualify rank() over (partition by root_page order by year desc, run_id) = 1
"""

ROOT_SITES = View(
    "site_map",
    "Map of the sites",
    _CAPTION,
    f"""
    select
        root_page as page, * exclude (root_page, run_id),
        coalesce(major_group, population, 'in no population') as _series
    from ({_PLACED}) order by page, site
    """,
    _SITES.properties(height=460),
)
POPULATION_SITES = View(
    "population_map",
    "Its tag sites",
    _CAPTION,
    f"""
    select distinct
        page, placed.* exclude (root_page, run_id, major_group), placed.population as _series
    from ({_PLACED}) as placed
    inner join population_studies on run_id = study_id
    inner join population_pages using (page)
    where keyword(placed.population) = keyword(population_pages.population)
    qualify count(distinct site) over (partition by page) > 1
    order by page, site
    """,
    _SITES.properties(height=300),
)
REDDS = View(
    "redd_map",
    "Where the redds were",
    "In the latest year. North is up, and a circle's area is its redds.",
    """
    select page, year || '' as panel, place, transect, latitude, longitude, redds
    from marts.redd_distribution
    inner join (select distinct page, place, species from population_figures) using (place, species)
    where latitude is not null and longitude is not null
    qualify year = max(year) over (partition by page)
    order by all
    """,
    _AT.mark_circle(color=BLUE, opacity=0.55)
    .encode(
        size=alt.Size("redds:Q", title="Redds").legend(format="d", tickMinStep=1),
        tooltip=["place:N", "transect:N", "redds:Q"],
    )
    .project("mercator")
    .properties(height=300),
)
