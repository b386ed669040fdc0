with carcasses as (
    {{ placed_surveys(kept('stg_weirs__carcasses')) }}
),

ages as (
    {{ best_ages('carcasses') }}
)

select carcasses.* replace (coalesce(ages.age, carcasses.age) as age)
from carcasses
left join ages on carcasses._file = ages._file and carcasses._line = ages._line
