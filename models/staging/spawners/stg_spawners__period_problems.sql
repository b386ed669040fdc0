with periods as (
    select
        *,
        row_number() over by_date as period,
        lag(missed + recaptured_later, 1, 0) over by_date as carried,
        lead(survey_date) over by_date is null as is_last,
        max(count_on_date) over (partition by study_id, stratum) > 1 as has_rival_rows
    from (
        select
            *,
            count(*) over (partition by study_id, stratum, survey_date) as count_on_date
        from {{ kept('stg_spawners__carcass_periods') }} as staged
    ) as counted
    window by_date as (partition by study_id, stratum order by survey_date)
),

identities as (
    select
        *,
        unnest([
            case
                when least(caught, marked, released, recaptured_later, missed) < 0
                    then 'every count >= 0'
            end,
            case
                when marked > caught then format('marked <= caught, as {} > {}', marked, caught)
            end,
            case
                when released > caught
                    then format('released <= caught, as {} > {}', released, caught)
            end,
            case
                when recaptured_later > released
                    then format(
                        'recaptured_later <= released, as {} > {}', recaptured_later, released
                    )
            end,
            case
                when marked + missed != carried
                    then format(
                        'marked + missed = the previous period''s missed + recaptured_later, '
                        || 'as {} + {} is not {}', marked, missed, carried
                    )
            end,
            case
                when is_last and missed + recaptured_later != 0
                    then format(
                        'missed + recaptured_later = 0 in the last period, as they are {} and {}',
                        missed, recaptured_later
                    )
            end
        ]) as identity_broken
    from periods
    where not has_rival_rows
)

select
    'error' as severity,
    _file as file,
    _line as line,
    format(
        'Study {}, stratum {}, period {} ({}) breaks the identity {}. Check this row and the one '
        || 'before it.', study_id, stratum, period, survey_date, identity_broken
    ) as message
from identities
where identity_broken is not null
