with strata as (
    select
        * replace (
            {{ trap_place('typed.place') }} as place,
            coalesce(keyword(life_stage), 'all') as life_stage
        )
    from {{ raw_rows('trap_strata') }} as typed
)

select
    * replace (
        try_cast(year as integer) as year,
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when year not between 1900 and 2200 then format('The year {} cannot be right.', year)
            when abs(year(stratum_start) - year) > 10
                then format('The stratum starts too far from its year, {}.', year)
            when stratum_end - stratum_start not between 0 and 366
                then 'A stratum must end within a year of its start, and not before it.'
            {{ trap_count_faults() }}
        end) as _fault
    ),
    {{ ignored_if_repeated(
        'study_id, species, year, place, life_stage, stratum_start, stratum_end, '
        ~ 'unmarked_catch, marked, recaptured, hours_fished'
    ) }}
from strata
