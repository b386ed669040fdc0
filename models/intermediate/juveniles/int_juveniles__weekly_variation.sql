with weeks as (
    select
        study_id,
        life_stage,
        week_start,
        sum(marked)::double as marked,
        sum(recaptured)::double as recaptured,
        ln(round(sum(unmarked_catch), 6) + 0.5) as log_catch
    from {{ ref('int_juveniles__trap_days') }}
    group by all
),

-- Pairs of marks, and of recaptures, drawn from two neighbouring weeks.
neighbours as (
    select
        study_id,
        fish_pairs(marked) + fish_pairs(lag(marked) over stage) as marks_together,
        marks_together / nullif(fish_pairs(marked + lag(marked) over stage), 0) as share_together,
        fish_pairs(recaptured) + fish_pairs(lag(recaptured) over stage) as together,
        fish_pairs(recaptured + lag(recaptured) over stage) * share_together as by_chance,
        log_catch - lag(log_catch) over stage as catch_change,
        ln((marked + 0.5) / (lag(marked) over stage + 0.5)) as marks_change
    from weeks
    where marked > 0 and recaptured <= marked
    window stage as (partition by study_id, life_stage order by week_start)
)

select
    studies.study_id,
    round(coalesce(sum(neighbours.together - neighbours.by_chance), 0), 6) as excess_pairs,
    round(coalesce(sum(neighbours.by_chance * (1 - neighbours.share_together)), 0), 6)
        as telling_pairs,
    round(coalesce(
        sum(neighbours.catch_change * neighbours.marks_change)
        / nullif(sum(neighbours.catch_change ** 2), 0),
        0
    ), 6) as marks_per_catch
from {{ ref('int_juveniles__trap_studies') }} as studies
inner join {{ ref('int_juveniles__trap_studies') }} as earlier
    on
        studies.place = earlier.place
        and studies.species = earlier.species
        and studies.year >= earlier.year
left join neighbours on earlier.study_id = neighbours.study_id
group by studies.study_id
