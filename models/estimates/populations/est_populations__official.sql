{% set keys = 'stock, year, population_key' %}
with sums as (
    select
        *,
        {{ estimate_id('sums') }} as estimate_id,
        study_id as source_id,
        'populations' as subject
    from {{ ref('est_populations__sums') }} as sums
),

wished as (
    select
        * replace (
            greatest(wish, {{ wish(
                'sums.method', '[sums.metric]', 'sums.stock', '[sums.place]', 'sums'
            ) }}) as wish
        )
    from sums
),

candidates as (
    select sources.* replace (coalesce(sources.draws, assumed.draws) as draws)
    from {{ ref('est_populations__sources') }} as sources
    left join {{ ref('fit_assumed_draws') }} as assumed on sources.estimate_id = assumed.estimate_id
    where
        sources.is_whole
        -- A sum is made where the surveys' own total lacks a stream, or a better figure for one.
        and not (sources.subject = 'spawners' and sources.unit is null and exists (
            select 1 from sums
            where
                sums.stock = sources.stock and sums.year = sources.year
                and sums.family = 'streams'
                and sums.population_key = sources.population_key
        ))

    union all by name

    select
        *,
        {{ source_ranks(
            'wish', "coalesce(bool_or(is_short) filter (origin = 'all') over of_source, "
            ~ 'bool_or(is_short) over of_source)', 'source_rank'
        ) }} as ranks
    from wished
    window of_source as (partition by {{ keys }}, source_id)
),

-- The surveys give one figure for a subpopulation and for a population that has no other.
sources as (
    select
        {{ keys }},
        source_id,
        min(ranks) as ranks,
        min(se) filter (origin != 'hatchery') as se,
        bool_and(unit is null) as is_of_population,
        min(subject) as subject
    from candidates
    group by {{ keys }}, source_id
    qualify is_of_population or min(subject) != 'spawners' or not bool_or(
        is_of_population and min(subject) = 'spawners'
    ) over (partition by {{ keys }})
),

chosen as (
    select
        {{ keys }},
        source_id,
        {{ deciding_reason(
            'ranks',
            '(lead(ranks) over by_rank)',
            [
                "'The basin prefers this method.'",
                "'No rival has a figure.'",
                "'Its rivals cover only a part of the population.'",
                "'Its status is the best.'",
                "'Surveys rank first, then weirs, tags, genetics and estimates from elsewhere.'",
            ],
            alone="'No other study measured the population.'",
            tied="'Of rivals that rank alike, it has the smallest error.'"
        ) }} as chosen_because
    from sources
    window by_rank as (partition by {{ keys }} order by ranks, se, source_id)
    qualify row_number() over by_rank = 1
)

select
    {{ keys }},
    candidates.origin,
    candidates.counts,
    candidates.jacks,
    {{ figure_columns('candidates') }},
    candidates.caveats,
    candidates.draws,
    candidates.estimate_id,
    candidates.study_id,
    candidates.subject,
    chosen.chosen_because
from candidates
inner join chosen using ({{ keys }}, source_id)
