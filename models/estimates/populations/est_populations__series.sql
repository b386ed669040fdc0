with given as (
    select
        *,
        count(distinct coalesce(run_timing, '')) filter (goal is null)
            over (partition by species, keyword(population)) as n_runs
    from {{ kept('stg_populations__status_rows') }} as given
),

official as (
    select
        species_of(populations.stock) as species,
        populations.run_timing,
        populations.population,
        populations.esu,
        official.year,
        official.origin,
        official.estimate,
        official.se,
        concat_ws(' ', official.counts, if(official.jacks = 'excluded', 'without jacks', null))
            as counts,
        list_concat(official.caveats, caveat_if(
            populations.run_timing = 'fall' and exists (
                select 1 from given
                where
                    given.run_timing = 'late_fall' and given.goal is null
                    and keyword(given.population) = populations.population_key
            ),
            'wrong_fish', 'weak',
            'The status review has a late fall run of this name, which these fish may be.',
            mend := 'Give the two runs different names.'
        )) as caveats
    from
        {{ judged(ref('est_populations__official'), 'estimates.estimate_id') }} as official
    inner join {{ ref('est_populations__populations') }} as populations
        on
            official.stock = populations.stock
            and official.population_key = populations.population_key
    where official.estimate is not null and official.origin != 'hatchery'
),

reviewed as (
    select
        given.species,
        -- The one run of a name is the official population of that name, if their timings agree.
        coalesce((
            select min(official.run_timing) from official
            where
                official.species = given.species
                and keyword(official.population) = keyword(given.population)
                and given.n_runs = 1
                and given.run_timing is distinct from 'late_fall'
                and runs_agree(nullif(official.run_timing, 'unspecified'), given.run_timing)
            having count(distinct official.run_timing) = 1
        ), given.run_timing, 'unspecified') as run_timing,
        given.population,
        given.esu,
        given.year,
        origins.origin,
        given.spawners * if(origins.origin = 'wild', given.wild_fraction, 1) as estimate,
        'spawners' as counts,
        no_caveats() as caveats
    from given
    cross join unnest(['all', 'wild']) as origins (origin)
    where estimate is not null
),

series as (
    select
        * replace (
            first(population order by is_reviewed, population) over same as population,
            min(esu) over same as esu
        )
    from (
        select
            *,
            false as is_reviewed
        from official
        union all by name
        select
            *,
            true as is_reviewed
        from reviewed
    ) as figures
    window same as (partition by species, run_timing, keyword(population))
    qualify is_reviewed = min(is_reviewed) over (
        partition by species, run_timing, keyword(population), year
    )
)

select
    concat_ws('/', 'status', series.species, coalesce(series.esu, series.run_timing)) as study_id,
    series.* exclude (esu, is_reviewed), -- noqa: RF02
    (
        select arg_min(goals.goal, (goals.run_timing is null, goals.goal)) from given as goals
        where goals.origin = series.origin and {{ goal_holds('goals', 'series') }}
    ) as goal,
    {{ setting('status_assumed_cv', type='double') }} as assumed_cv
from series
qualify count(*) over (
    partition by series.species, series.run_timing, series.population, series.origin
) >= if(series.origin = 'all', 5, 1)
and count(distinct series.year) over (
    partition by series.species, series.run_timing, series.population
) >= 5
