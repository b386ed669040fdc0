{{ compared() }}
with fish as (
    select * from {{ ref('int_shared__sampled_fish') }}
),

populations as (
    select distinct
        runs.run_id,
        runs.species,
        runs.stock,
        runs.run_timing,
        unnest(runs.origins) as origin,
        sites.population
    from {{ ref('int_shared__runs') }} as runs
    inner join {{ ref('int_shared__run_sites') }} as sites on runs.run_id = sites.run_id
    where sites.population is not null and runs.run_id in (select fish.run_id from fish)
),

details as (
    select distinct
        species,
        run_timing,
        population,
        run_type
    from {{ kept('stg_tags__population_details') }} as details
),

sizes as (
    select
        run_id,
        origin,
        population,
        avg(is_b_run(fork_length_mm)::integer) as large_share
    from fish
    group by all
),

typed as (
    select
        populations.*,
        coalesce(details.run_type, case
            when
                species_of(populations.species) = 'Steelhead'
                and sizes.large_share >= {{ setting('b_run_share', 'populations.run_id') }}
                then 'B'
            else 'A'
        end) as run_type
    from populations
    left join details
        on
            species_of(details.species) = species_of(populations.species)
            and runs_agree(details.run_timing, populations.run_timing)
            and keyword(populations.population) = keyword(details.population)
    left join sizes
        on
            populations.run_id = sizes.run_id and populations.origin = sizes.origin
            and populations.population = sizes.population
    qualify row_number() over (
        partition by populations.run_id, populations.origin, populations.population
        order by details.species != populations.stock, details.run_type
    ) = 1
)

select
    typed.run_id as study_id,
    typed.origin,
    typed.population,
    typed.run_type,
    fish.sex,
    fish.total_age,
    count(fish.tag_code) as n_fish
from typed
left join fish
    on
        typed.run_id = fish.run_id and typed.origin = fish.origin
        and typed.population = fish.population
group by all
