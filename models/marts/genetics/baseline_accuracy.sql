with known as (
    select
        study_id,
        known_unit,
        reporting_unit as assigned_unit
    from {{ ref('stock_assignments') }}
    where known_unit is not null
)

select
    study_id,
    known_unit as reporting_unit,
    count(*) as n_fish,
    count(*) filter (assigned_unit = known_unit) as n_correct,
    n_correct / n_fish as accuracy,
    mode(assigned_unit order by assigned_unit)
    filter (assigned_unit != known_unit) as most_mistaken_for
from known
group by study_id, known_unit
