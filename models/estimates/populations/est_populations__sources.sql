with figures as (
    select
        figures.*,
        coalesce(members.population, figures.place) as population,
        coalesce(members.population_key, keyword(figures.place)) as population_key,
        members.unit_key,
        members.family,
        coalesce(members.is_whole, true) as is_whole
    from {{ ref('est_populations__figures') }} as figures
    left join {{ ref('est_populations__members') }} as members
        on
            figures.stock = members.stock and figures.year = members.year
            and coalesce(keyword(figures.unit), 'run ' || figures.study_id) = members.unit_key
            and (figures.unit is not null or keyword(figures.place) = members.population_key)
    anti join {{ ref('int_tags__population_runs') }} as runs
        on figures.study_id = runs.run_id and figures.place = runs.population and not runs.is_part
    where figures.is_usable and (figures.unit is null or not members.is_disputed)
),

wished as (
    select
        figures.*,
        {{ wish(
            'figures.method', '[figures.metric]', 'figures.stock',
            '[figures.place, figures.population]', 'figures'
        ) }} as wish
    from figures
),

draws as (
    select
        {{ estimate_id('gathered') }} as estimate_id,
        gathered.draws
    from {{ ref('est_core__gathered') }} as gathered
    where
        gathered.metric in ('spawners', 'tributary_escapement', 'population_escapement')
        and gathered.subgroup = 'all' and gathered.draws is not null
),

-- Other subjects' and outside sources' figures for the same fish. Fewer spawn than escape,
-- and jacks add to either.
rivals as (
    select
        own.estimate_id,
        own.wish,
        other.estimate > own.estimate as is_higher,
        other.status = 'minimum' as is_least,
        format(
            'The {} of {} come to {:,.0f} by {} and {:,.0f} by {}.',
            if(own.counts = other.counts, 'fish', 'spawners and escapement'),
            coalesce(own.unit, own.population),
            own.estimate, own.method, other.estimate, other.method
        ) as seen
    from wished as own
    inner join wished as other
        on
            own.stock = other.stock and own.year = other.year and own.origin = other.origin
            and own.population_key = other.population_key
            and (
                own.subject != other.subject
                or own.method = 'outside' and own.study_id != other.study_id
            )
            and (own.is_whole and other.is_whole or own.unit_key = other.unit_key)
    where
        disagree(own.estimate, own.se, other.estimate, other.se)
        and not {{ is_rightly_less('own', 'other') }}
        and not {{ is_rightly_less('other', 'own') }}
        and other.status in ('ok', 'minimum')
),

compared as (
    select
        estimate_id,
        flatten(list(caveat(
            if(is_least, 'below_count', 'methods_disagree'),
            if(wish < 0, 'weak', 'ok'), seen, if(is_higher, 'low', 'high')
        ) order by seen)) as caveats
    from rivals
    group by estimate_id
),

doubted as (
    select
        wished.* exclude (status, status_note)
        replace (list_concat(wished.caveats, compared.caveats) as caveats),
        compared.caveats as disagreements
    from wished
    left join compared on wished.estimate_id = compared.estimate_id
),

ranked as (
    select
        * exclude (wish),
        {{ source_ranks('max(wish) over of_source', 'false', 'source_rank') }} as ranks
    from doubted
    window of_source as (partition by source_id, year)
)

select
    ranked.*,
    draws.draws
from ranked
left join draws on ranked.estimate_id = draws.estimate_id
