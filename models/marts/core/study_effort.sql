{% do ref('gate_estimates') %}
with nothing as (
    select
        null as study_id,
        null as unit,
        null as n_watched,
        null as n_due,
        null as share_watched
    where false
)

{{ effort_rows('nothing') }}
{% for name in of_all_subjects('effort') %}
    union all
    {{ effort_rows(ref(name)) }}
{% endfor %}
order by study_id, place, subgroup, unit, evidence
