with stages as (
    select
        * replace (
            keyword(life_stage) as life_stage,
            keyword(year_basis) as year_basis,
            keyword(counted_with) as counted_with
        ),
        try(make_date(2000, start_month, start_day)) as opens,
        try(make_date(2000, end_month, end_day)) as closes
    from {{ raw_rows('life_stages') }}
)

select
    * exclude (opens, closes) replace (
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when opens is null or closes is null then 'The month and day are not a date.'
            when closes < opens then 'A season that crosses the new year needs two rows.'
            when year_basis not in ('brood', 'migration')
                then 'The year basis must be brood or migration.'
            when years_after not between -1 and 9 then 'years_after must be from -1 to 9.'
            when spawn_month not between 1 and 12 then 'The spawn month must be from 1 to 12.'
        end) as _fault
    ),
    null::varchar as _ignored
from stages
