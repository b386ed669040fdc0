{{ compared() }}
with totals as (
    select distinct
        run_id,
        origin,
        total,
        total_se
    from {{ kept('stg_tags__run_totals') }} as totals
),

-- Totals by origin also serve a pooled run.
with_sums as (
    select
        *,
        [origin] as made_from
    from totals

    union all

    select
        run_id,
        'all' as origin,
        sum(total) as total,
        sqrt(sum(total_se ** 2)) as total_se,
        ['hatchery', 'wild'] as made_from
    from totals
    group by run_id
    having list_sort(list(origin)) = ['hatchery', 'wild']
)

select
    with_sums.run_id as study_id,
    with_sums.origin,
    with_sums.total,
    with_sums.total_se,
    with_sums.made_from,
    (
        select count(*) from {{ ref('int_shared__run_tags') }} as fish
        where fish.run_id = with_sums.run_id and fish.origin = with_sums.origin
    ) as n_tags
from with_sums
inner join {{ ref('int_shared__runs') }} as runs on with_sums.run_id = runs.run_id
where list_contains(runs.origins, with_sums.origin)
