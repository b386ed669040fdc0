with spelled as (
    select
        * replace (
            {{ trap_place('typed.place') }} as place,
            keyword(life_stage) as life_stage
        )
    from {{ raw_rows('daily_trap_catch') }} as typed
),

days as (
    select
        *,
        {{ setting('trap_recaptures_dated_by', 'spelled.place', 'varchar') }} = 'catch'
            as is_dated_by_catch
    from spelled
)

select
    * replace (
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when year(trap_date) not between 1900 and 2200 then 'The date cannot be right.'
            {{ trap_count_faults('is_dated_by_catch') }}
            when
                life_stage is not null and not exists (
                    select 1 from {{ ref('stg_juveniles__stage_rules') }} as stages
                    where
                        stages.life_stage = days.life_stage
                        and {{ stage_holds('days.species', 'days.trap_date') }}
                )
                then format(
                    '{} has no life stage "{}" on this date. '
                    || 'Leave it blank, or add a life stages file.',
                    species, life_stage
                )
        end) as _fault
    ),
    {{ ignored_if_repeated(
        'species, place, trap_date, life_stage, unmarked_catch, marked, recaptured, '
        ~ 'hours_fished'
    ) }}
from days
