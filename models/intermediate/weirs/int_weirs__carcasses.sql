-- One row for each carcass record, placed and aged.
with carcasses as (
    {{ weirs_placed(kept('stg_weirs__carcasses')) }}
),

ages as (
    {{ weirs_best_ages('carcasses') }}
)

select carcasses.* replace (coalesce(ages.age, carcasses.age) as age)
from carcasses
left join ages on carcasses._file = ages._file and carcasses._line = ages._line
