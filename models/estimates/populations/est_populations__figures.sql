with figures as (
    select
        *,
        concat_ws('/', study_id, metric, place) as source_id,
        -- The basin sets surveys up on purpose, whereas any redd file brings the weirs' fallback.
        list_position(['spawners', 'weirs', 'tags', 'genetics', 'populations'], subject)
            as source_rank
    from {{ ref('est_core__measured') }}
    where
        is_preferred and stock != 'Unknown' and year is not null
        and metric in ('spawners', 'tributary_escapement', 'population_escapement')
        and level in ('stream', 'subpopulation', 'population')
        and origin in ('all', 'wild', 'hatchery')
        and (subgroup = 'all' or subgroup = 'jack_free' and method = 'outside')
    window of_study as (partition by study_id, subject)
    -- A weir's escapement stands in only for spawners that cannot be had.
    qualify subject != 'weirs' or (metric = 'spawners') = (
        bool_or(metric = 'spawners' and estimate is not null) over of_study
        or not bool_or(estimate is not null) over of_study
    )
),

in_units as (
    select
        figures.*,
        sections.subpopulation,
        sections.is_all_of_it,
        sections.year = figures.year as is_surveyed
    from figures
    left join {{ ref('int_populations__sections') }} as sections
        on
            figures.stock = sections.stock and keyword(figures.place) = sections.place_key
            and figures.subject != 'spawners' and figures.level = 'stream'
    qualify row_number() over (
        partition by figures.source_id, figures.year, figures.origin
        order by figures.subgroup != 'all', abs(figures.year - sections.year), sections.year
    ) = 1
)

select
    in_units.* exclude (subpopulation, is_all_of_it) replace ( -- noqa: RF02
        coalesce(in_units.jacks, case
            when in_units.subject in ('weirs', 'tags') then 'included'
            when in_units.subject != 'spawners' then null
            when exchange.jacks is not null then exchange.jacks
            when {{ setting('min_spawner_length_mm') }} > 0 then 'excluded'
        end, 'unspecified') as jacks
    ),
    if(in_units.metric = 'spawners', 'spawners', 'escapement') as counts,
    case
        when in_units.level != 'population' then coalesce(in_units.subpopulation, in_units.place)
        when
            in_units.method = 'outside' and keyword(in_units.place) not in (
                select listings.population_key
                from {{ ref('int_populations__listings') }} as listings
            )
            then in_units.place
    end as unit,
    -- A figure for one section of a subpopulation, or for two stocks at once, is nobody's.
    coalesce(in_units.is_all_of_it, true) as is_usable
from in_units
left join {{ ref('int_populations__exchange_ids') }} as exchange
    on in_units.stock = exchange.species and keyword(in_units.place) = exchange.place_key
