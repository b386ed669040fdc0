with counts as (
    select
        study_id,
        species,
        year,
        place,
        reach,
        survey_date,
        avg(live order by live) as live,
        avg(holders order by holders) as holders,
        avg(dead order by dead) as dead,
        bool_or(supplemental) as supplemental
    from {{ kept('stg_spawners__live_counts') }} as counts
    group by all
),

walked as (
    select
        *,
        count(*) over (partition by study_id, reach) as n_surveys
    from counts
)

select
    * exclude (supplemental, n_surveys),
    coalesce(
        bool_or(supplemental) over (partition by study_id, reach),
        n_surveys <= 3 and max(n_surveys) over (partition by study_id) > 2 * n_surveys
    ) as is_supplemental
from walked
