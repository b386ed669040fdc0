select
    days.study_id,
    days.species,
    days.year,
    days.place,
    days.life_stage,
    days.day as trap_date,
    strata.life_stage as counted_as,
    strata.stratum,
    days.share_fished::double as share_fished,
    if(days.share_fished = 0, null, days.unmarked_catch) as unmarked_catch,
    days.filled_catch,
    bailey(days.unmarked_catch + days.filled_catch, strata.marked, strata.recaptured) as emigrants
from {{ checked('int_juveniles__trap_days') }} as days
inner join {{ checked('int_juveniles__strata') }} as strata
    on
        days.study_id = strata.study_id
        and list_contains(strata.weeks_merged, days.life_stage || '/' || days.week_start)
