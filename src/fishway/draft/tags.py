"""Runs and their network, from detections and what PTAGIS says of its sites."""

from __future__ import annotations

from pathlib import Path

import duckdb
import pandas as pd

from fishway.draft.network import Link, Site, adult_links, is_seaward, juvenile_links
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.templates import Templates

LEAST_FISH = 20
# A smolt and the adult that it becomes are at one dam at least this far apart.
_DAYS_AT_SEA = 300
_DAYS_TO_SPAWN = 365
# A list of fewer may be of the fish that were seen again.
_LEAST_LISTED = 0.9


class DraftError(Exception):
    """What the user must give before a draft can be made."""


class TagDraft:
    def __init__(self, build: DirectBuild, root: str | None) -> None:
        sql, refs, _ = Templates().render(Path(__file__).with_suffix(".sql"))
        for name in refs:
            build.ref(name)
        self.session: duckdb.DuckDBPyConnection = build.session
        self.session.execute(sql)
        self.sites = {
            code: Site(code, rkm and tuple(rkm), is_passed)
            for code, rkm, is_passed in self._rows(
                "select site, rkm, is_passed from sites order by 1"
            )
        }
        self.root = self._root(root)
        self.session.execute(_ARRIVALS, [self.root.code])
        times = self.session.sql(_FIRST_TIMES).df()
        self.seen = times.pivot(index="tag_code", columns="site", values="at")
        self.is_juvenile = self._go_to_sea()

    def _rows(self, sql: str, *parameters: object) -> list[tuple]:
        return self.session.execute(sql, parameters).fetchall()

    def _root(self, asked: str | None) -> Site:
        """The site that saw the most fish: an export is made for the fish of one trap or ladder."""
        given = [code for (code,) in self._rows("select distinct root_site from given_runs")]
        asked = asked or (given[0] if len(given) == 1 else None)
        found = self._rows(
            """
            select site from sightings
            where $1 is null or upper($1) in (upper(site), upper(site_code))
            group by site
            order by upper(site) = upper($1) desc, count(distinct tag_code) desc, site limit 1
            """,
            asked,
        )
        if not found:
            raise DraftError(f"No tag was seen at {asked}. Give --root a site of the export.")
        return self.sites[found[0][0]]

    def _go_to_sea(self) -> bool:
        n_seen = {
            self.sites[code]: n for code, n in self.seen.count().items() if code != self.root.code
        }
        below = sum(n for site, n in n_seen.items() if is_seaward(site.rkm, self.root.rkm))
        return below > sum(n_seen.values()) / 2

    def links(self) -> list[Link]:
        sites = {code: self.sites[code] for code in self.seen}
        return (juvenile_links if self.is_juvenile else adult_links)(self.root, sites, self.seen)

    def network(self, links: list[Link]) -> pd.DataFrame:
        rkm = dict(self._rows("select site, rkm_as_typed from sites"))
        table = pd.DataFrame(links, columns=list(Link._fields))
        return table.assign(parent_rkm=table.parent.map(rkm), child_rkm=table.child.map(rkm))

    def runs(self) -> pd.DataFrame:
        """One for each species and year that has enough fish."""
        runs = self.session.execute(_RUNS, [self.root.code, self.is_juvenile]).df()
        return runs[runs.n_fish >= min(LEAST_FISH, runs.n_fish.max())].drop(columns="n_fish")

    def nodes(self) -> pd.DataFrame:
        """A site configuration for the codes that were joined."""
        return self.session.sql(_NODES).df()


_ARRIVALS = f"""
    create temp table arrivals as
    select tag_code, min(detected_at) as arrived_at
    from (
        from sightings where site = $1
        qualify detected_at
            > max(detected_at) over (partition by tag_code) - interval {_DAYS_AT_SEA} days
    )
    group by tag_code
"""
_FIRST_TIMES = f"""
    select tag_code, site, epoch(min(detected_at)) as at
    from sightings inner join arrivals using (tag_code)
    where detected_at between arrived_at and arrived_at + interval {_DAYS_TO_SPAWN} days
    group by all
"""
_RUNS = f"""
    with fish as (
        select
            tag_code, origin, arrived_at::date as day,
            coalesce(species, (select mode(species order by species) from tagged_fish)) as species,
        from arrivals inner join tagged_fish using (tag_code)
    ),
    dated as (
        select fish.*, if($2, year(day), spawn_year_of(day, false, of_species[species])) as year
        from fish, calendars
    ),
    lists as (
        select species, year, _file, count(*) as n_listed
        from dated inner join listed_tags using (tag_code) group by species, year, _file
    ),
    runs as (
        select
            species, year, count(*) as n_fish,
            date_trunc('month', min(day))::date as start_date, last_day(max(day)) as end_date,
            least(count_if(origin = 'wild'), count_if(origin = 'hatchery'))
                >= {LEAST_FISH} as is_mixed
        from dated group by all
    )
    select
        keyword(concat_ws('_', $1, species, year)) as run_id,
        if($2, 'juvenile', 'adult') as life_stage,
        species, year, $1 as root_site, start_date::varchar as start_date,
        end_date::varchar as end_date,
        case when not $2 then greatest(
            end_date,
            if(species_of(species) = 'Steelhead', make_date(year, 6, 30), make_date(year, 12, 31))
        )::varchar end as last_detection_date,
        if(is_mixed, 'wild hatchery', 'all') as origins,
        (
            select min(_file) from lists
            where (lists.species, lists.year) = (runs.species, runs.year)
                and n_listed >= {_LEAST_LISTED} * n_fish
        ) as tag_list,
        format('Every column, from the {{:,}} tags seen at the root.', n_fish) as guessed,
        n_fish
    from runs order by species, year
"""
_NODES = """
    select
        site_code, config_id, antenna_id, joined_as as node, started_at as start_date,
        ended_at as end_date, antenna_group, rkm_as_typed as rkm,
        'One dam: it has the river kilometre of ' || joined_as || '.' as guessed
    from codes left join unnamed_antennas using (site_code)
    where joined_as in (select joined_as from codes where joined_as != site_code and n_fish > 0)
        and n_fish > 0
    order by all
"""
