{{ compared() }}
with trapped as (
    select
        fates.run_id,
        fates.tag_code,
        fates.origin,
        fates.population,
        samples.sex,
        samples.total_age,
        samples.brood_year,
        samples.fork_length_mm,
        samples.genetic_stock,
        samples.biosample_id
    from {{ ref('int_shared__fates') }} as fates
    inner join {{ ref('int_shared__dam_runs') }} as runs on fates.run_id = runs.study_id
    inner join {{ ref('int_shared__trap_samples') }} as samples
        on
            runs.dam = samples.dam
            and fates.tag_code = samples.tag_code
            and samples.collected_on between runs.start_date and runs.end_date
    -- Of a fish trapped twice, the fuller record counts.
    qualify row_number() over (
        partition by fates.run_id, fates.tag_code
        order by
            samples.total_age is null, samples.sex is null, samples.collected_on, samples.sample_id
    ) = 1
),

listed as (
    select
        fates.run_id,
        fates.tag_code,
        fates.origin,
        fates.population,
        listed.sex,
        listed.total_age,
        runs.year - listed.total_age as brood_year,
        if(listed.fork_length_mm between 150 and 2000, listed.fork_length_mm, null)
            as fork_length_mm
    from {{ kept('stg_tags__listed_tags') }} as listed
    inner join {{ ref('int_shared__runs') }} as runs
        on listed._file = runs.tag_list and runs.life_stage = 'adult'
    left join {{ ref('stg_shared__alias_chains') }} as aliases on listed.tag_code = aliases.alias
    inner join {{ ref('int_shared__fates') }} as fates
        on
            runs.run_id = fates.run_id
            and coalesce(aliases.tag_code, listed.tag_code) = fates.tag_code
    where listed.sex is not null or coalesce(listed.total_age, listed.fork_length_mm) is not null
    qualify row_number() over (
        partition by fates.run_id, fates.tag_code
        order by listed.total_age is null, listed.sex is null, listed._line
    ) = 1
)

select * from trapped -- noqa: AM07
union all by name
select listed.* from listed
anti join trapped on listed.run_id = trapped.run_id and listed.tag_code = trapped.tag_code
