with redds as (
    select
        *,
        keyword(reach) as reach_key,
        survey_date - make_date(year, 1, 1) as day
    from {{ ref('int_shared__redds') }}
),

passes as (
    select
        place,
        species,
        year,
        reach_key,
        day,
        sum(redds) as redds,
        lag(day) over (partition by place, species, year, reach_key order by day) as day_before
    from redds
    group by place, species, year, reach_key, day
),

counts as (
    select
        * exclude (reach_key, redds),
        coalesce(reach_key, '') as reach,
        redds as n_fish
    from passes
),

odd as (
    select
        place,
        species,
        year,
        reach as reach_key,
        sum(n_fish - n_expected order by day) as n_excess,
        few_names(list(
            format('{} redds on {}', n_fish, make_date(year, 1, 1) + day::integer) order by day
        )) as odd_surveys
    from ({{ odd_surveys('counts', 'place, species, year') }}) as found
    group by place, species, year, reach
),

surveyed as (
    select
        place,
        species,
        year,
        reach_key,
        sum(redds) as redds,
        max(day) as last_day,
        arg_max(redds, day) as last_redds,
        max(redds) as peak_redds,
        count(*) as n_passes
    from passes
    group by place, species, year, reach_key
),

-- The same year's other transects, where they were walked for longer.
dug_nearby as (
    select
        surveyed.place,
        surveyed.species,
        surveyed.year,
        surveyed.reach_key,
        sum(others.redds * least(greatest(
            (others.day - surveyed.last_day - if(others.day_before is null, 21, 2))
            / coalesce(others.day - others.day_before, 7), 0
        ), 1) order by others.day, others.reach_key) / nullif(sum(others.redds), 0) as share_later
    from surveyed
    inner join passes as others
        on
            surveyed.place = others.place and surveyed.species = others.species
            and surveyed.year = others.year and surveyed.reach_key != others.reach_key
    -- A transect whose own counts have fallen away is done, however late the others are.
    where surveyed.last_redds > surveyed.peak_redds / 4 or surveyed.redds = 0
    group by surveyed.place, surveyed.species, surveyed.year, surveyed.reach_key
),

-- From the middle of the last interval, spawning is taken to fall away as a normal curve does. A
-- stream's transects are pooled, since each alone has too few redds to show a shape.
endings as (
    select
        place,
        species,
        year,
        sum(last_redds) / sum(peak_redds) as last_level,
        greatest(
            1 - sum(redds) * normal_cdf(sqrt(-2 * ln(greatest(last_level, 1e-12))))
            / (sum(redds) - sum(last_redds) / 2),
            if(2 * sum(last_redds) > sum(redds), 0.5, 0)
        ) as share_later
    from surveyed
    where n_passes > 2
    group by place, species, year
    having sum(last_redds) >= 10
),

-- The share of another year's redds that were dug over a week after this year's last survey. Those
-- of a first survey may be weeks old.
dug_later as (
    select
        surveyed.place,
        surveyed.species,
        surveyed.year,
        surveyed.reach_key,
        sum(others.redds * least(greatest(
            (others.day - surveyed.last_day - if(others.day_before is null, 21, 7))
            / coalesce(others.day - others.day_before, 7), 0
        ), 1) order by others.day) / nullif(sum(others.redds), 0) as share_later
    from surveyed
    inner join passes as others
        on
            surveyed.place = others.place and surveyed.species = others.species
            and surveyed.reach_key is not distinct from others.reach_key
            and surveyed.year != others.year
    where surveyed.last_redds > 0 or surveyed.redds = 0
    group by surveyed.place, surveyed.species, surveyed.year, surveyed.reach_key, others.year
),

-- Where the last of several surveys found most of the redds, as many may have followed.
seen as (
    select
        surveyed.*,
        1 - greatest(
            coalesce(median(dug_later.share_later), 0),
            if(surveyed.n_passes > 2, any_value(endings.share_later), 0),
            any_value(dug_nearby.share_later),
            if(
                surveyed.n_passes > 2
                and 2 * surveyed.last_redds - surveyed.redds > 2 * sqrt(surveyed.redds), 0.5, 0
            )
        ) as share_seen
    from surveyed
    left join dug_later
        on
            surveyed.place = dug_later.place and surveyed.species = dug_later.species
            and surveyed.year = dug_later.year
            and surveyed.reach_key is not distinct from dug_later.reach_key
    left join dug_nearby
        on
            surveyed.place = dug_nearby.place and surveyed.species = dug_nearby.species
            and surveyed.year = dug_nearby.year and surveyed.reach_key = dug_nearby.reach_key
    left join endings
        on
            surveyed.place = endings.place and surveyed.species = endings.species
            and surveyed.year = endings.year
    group by
        surveyed.place, surveyed.species, surveyed.year, surveyed.reach_key, surveyed.redds,
        surveyed.last_day, surveyed.last_redds, surveyed.peak_redds, surveyed.n_passes
),

listed as (
    select
        places.place,
        {{ transect_name('transects.place', 'transects.stream', 'transects.transect') }} as reach,
        keyword(reach) as reach_key,
        transects.population,
        transects.weir_side,
        transects.is_above_trap,
        transects.is_index
    from {{ kept('stg_weirs__transects') }} as transects
    inner join {{ ref('int_shared__places') }} as places
        on keyword(transects.place) = places.place_key
),

stocks as (
    select distinct species from redds
),

known as (
    select
        place,
        species,
        reach_key,
        coalesce(min(reach), 'as a whole') as reach,
        {%- for column in ['population', 'weir_side', 'is_above_trap', 'is_index'] %}
            min({{ column }}) as {{ column }},
        {%- endfor %}
        count(distinct year) as n_years,
        sum(redds) / count(distinct year) as usual_redds
    from redds
    group by place, species, reach_key
    union all by name
    -- A transect that is walked only for other species is not owed.
    select
        listed.*,
        stocks.species
    from listed
    cross join stocks
    anti join redds on listed.place = redds.place and listed.reach_key = redds.reach_key
),

seasons as (
    select distinct
        known.place,
        known.species,
        redds.year
    from known
    inner join redds on known.species = redds.species and known.population = redds.population
    union
    select
        place,
        species,
        year
    from seen
),

owed as (
    select
        known.*,
        seasons.year,
        seen.redds is not null as is_surveyed,
        coalesce(seen.share_seen, 0) as share_seen,
        seen.redds as n_counted,
        odd.n_excess,
        odd.odd_surveys || ' in ' || known.reach as odd_surveys,
        listed.reach is not null as is_listed,
        count(distinct seasons.year) over (partition by known.place, known.species) as n_seasons,
        bool_or(seen.redds is not null and known.reach_key is null) over season as has_unnamed,
        bool_or(seen.redds is not null and known.n_years = 1) over season as has_new_reach,
        coalesce(
            median(known.usual_redds) over season,
            median(known.usual_redds) over (partition by known.species, known.population)
        ) as middling_redds
    from known
    inner join seasons on known.place = seasons.place and known.species = seasons.species
    left join seen
        on
            known.place = seen.place and known.species = seen.species and seasons.year = seen.year
            and known.reach_key is not distinct from seen.reach_key
    left join odd
        on
            known.place = odd.place and known.species = odd.species and seasons.year = odd.year
            and coalesce(known.reach_key, '') = odd.reach_key
    left join listed on known.place = listed.place and known.reach_key = listed.reach_key
    window season as (partition by known.place, known.species, seasons.year)
)

select
    place,
    species,
    year,
    reach,
    population,
    weir_side,
    is_above_trap,
    is_index,
    is_surveyed,
    share_seen,
    n_counted,
    n_excess,
    odd_surveys,
    -- With no other year, a transect holds the redds that were seen and those that were not.
    case
        when n_years > 1 or not is_surveyed then coalesce(usual_redds, middling_redds, 0)
        when share_seen > 0.1 then usual_redds / share_seen
        else greatest(usual_redds, middling_redds)
    end as usual_redds
from owed
where
    is_surveyed
    or (
        not has_unnamed and reach_key is not null
        -- An unlisted transect is owed if it is usually walked and is not there under a new name.
        and (is_listed or (2 * n_years >= n_seasons and usual_redds >= 5 and not has_new_reach))
    )
