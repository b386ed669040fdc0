with pooled as (
    select
        study_id,
        stratum,
        survey_date
    from {{ checked('fit_jolly_seber') }}
    where metric = 'carcass_entries'
),

periods as (
    select
        periods.*,
        pooled.survey_date as pooled_period_start,
        case
            when lead(periods.period) over by_period is not null
                then jolly_seber_marked(
                    periods.marked, periods.released, periods.recaptured_later, periods.missed, 1
                )
        end as tagged_present
    from {{ checked('int_spawners__periods') }} as periods
    asof left join pooled
        on
            periods.study_id = pooled.study_id
            and periods.stratum = pooled.stratum
            and periods.survey_date >= pooled.survey_date
    window by_period as (partition by periods.study_id, periods.stratum order by periods.period)
)

select
    study_id,
    species,
    year,
    place,
    stratum,
    period,
    survey_date,
    pooled_period_start,
    caught,
    marked,
    caught - marked as unmarked,
    released,
    caught - released as lost_on_capture,
    recaptured_later,
    missed,
    tagged_present,
    case when marked > 0 then jolly_seber_present(caught, marked, tagged_present, 1) end
        as carcasses_present,
    lead(tagged_present) over (partition by study_id, stratum order by period)
    / nullif(tagged_present - marked + released, 0) as persistence
from periods
order by study_id, stratum, period
