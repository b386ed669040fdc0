{{ ledger_of(
    ref('int_juveniles__fish') ~ ' where _file is not null',
    'study_id',
    "case when recaptured_of_no_trial > 0 then 'recapture of no trial'"
    ~ " when origin != 'wild' and fork_length_mm is null then 'hatchery fish' else 'used' end"
) }}
union all
{{ ledger_of(
    kept('stg_juveniles__p4_events')
    ~ ' where species is null or not (is_unmarked or is_trial_recapture)',
    'null',
    "if(species is null, 'shows only that the trap fished', 'counted before')"
) }}
union all
{{ ledger_of(kept('stg_juveniles__trap_strata'), 'study_id') }}
union all
{{ ledger_of(kept('stg_juveniles__dam_returns'), "concat_ws('/', place, species, brood_year)") }}
