-- noqa: disable=RF02,ST07
with counts as (
    select
        study_id,
        species,
        year,
        place,
        if(
            {{ setting('carcass_strata', 'summed.study_id', 'varchar') }} = 'added', 'all', stratum
        ) as stratum,
        round_start as survey_date,
        true as is_summed,
        caught,
        marked,
        released,
        recaptured_later
    from {{ kept('stg_spawners__carcass_periods') }} as summed
    inner join {{ ref('int_spawners__rounds') }} using (study_id, survey_date)
    union all
    select
        study_id,
        species,
        year,
        place,
        stratum,
        survey_date,
        false as is_summed,
        carcasses as caught,
        carcasses * is_recapture::integer as marked,
        carcasses * released::integer as released,
        carcasses * is_seen_again::integer as recaptured_later
    from {{ ref('int_spawners__carcass_handlings') }}
),

strata as (
    select distinct
        study_id,
        species,
        year,
        place,
        stratum,
        is_summed
    from counts
),

dates as (
    select distinct
        study_id,
        survey_date
    from counts
),

-- A stratum has a period for every survey of its study, even one on which it had no carcass.
surveys as (
    select
        strata.*,
        dates.survey_date
    from strata
    inner join dates on strata.study_id = dates.study_id
),

periods as (
    select
        surveys.*,
    {% for statistic in ['caught', 'marked', 'released', 'recaptured_later'] %}
        coalesce(sum(counts.{{ statistic }}), 0)::bigint
            as {{ statistic }}{{ ',' if not loop.last }}
    {% endfor %}
    from surveys
    left join counts
        on
            surveys.study_id = counts.study_id
            and surveys.stratum = counts.stratum
            and surveys.survey_date = counts.survey_date
    group by all
)

select
    *,
    (sum(recaptured_later - marked) over so_far - recaptured_later)::bigint as missed,
    row_number() over so_far as period
from periods
window so_far as (partition by study_id, stratum order by survey_date)
