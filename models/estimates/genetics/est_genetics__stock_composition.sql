with tagged as (
    select * from {{ ref('est_genetics__tagged_fish') }}
),

assigned_here as (
    select
        study_id,
        unnest(assignments, recursive := true) -- noqa: AL03
    from {{ ref('fit_stock_mixtures') }}
),

assigned as (
    select
        tagged.*,
        'trap_database' as method,
        tagged.genetic_stock as stock
    from tagged
    where tagged.genetic_stock is not null
    union all
    select
        tagged.*,
        'individual_assignment' as method,
        assigned_here.reporting_unit as stock
    from tagged
    inner join assigned_here
        on tagged.run_id = assigned_here.study_id and tagged.sample_id = assigned_here.sample_id
),

stocks as (
    select distinct
        run_id,
        method,
        stock
    from assigned
),

counted as (
    select
        assigned.run_id as study_id,
        assigned.species,
        assigned.year,
        assigned.method,
        sets.place,
        stocks.stock as subgroup,
        count(*) filter (assigned.stock = stocks.stock) as n_assigned,
        count(*) as n_fish
    from assigned
    inner join stocks on assigned.run_id = stocks.run_id and assigned.method = stocks.method
    cross join unnest(['all', assigned.detection]) as sets (place)
    where sets.place is not null
    group by all
)

select
    *,
    'assigned_stock_share' as metric,
    share(n_assigned, n_fish) as estimate,
    sqrt(share_variance(n_assigned, n_fish)) as se,
    unnest(wilson_interval(n_assigned, n_fish)), -- noqa: AL03
    0.95 as interval_level,
    caveat_if(n_fish < 20, 'few_fish', 'weak', format('Only {} fish have a stock.', n_fish))
        as caveats
from counted
