with cumulated as (
    select
        *,
        sum(weight) over (partition by study_id, season_part order by survey_date) as so_far
    from ({{ weighted_live_counts() }}) as counts
)

select
    studies.study_id,
    studies.species,
    studies.year,
    studies.place,
    studies.season_part,
    cumulated.survey_date,
    cumulated.live,
    cumulated.so_far
    / nullif(max(cumulated.so_far) over (partition by studies.study_id, studies.season_part), 0)
        as cumulative_share
from cumulated
inner join {{ checked('int_spawners__live_studies') }} as studies
    on cumulated.study_id = studies.study_id and cumulated.season_part = studies.season_part
where studies.fish_days is not null
order by studies.study_id, studies.season_part, cumulated.survey_date
