with history as (
    {{ changed_rows('estimate_history') }}
),

-- An estimate that is lost or regained changes its interval level too, and is still one revision.
widest as (
    select * from history
    qualify row_number() over (
        partition by study_id, metric, year, place, origin, subgroup, method, is_new
        order by interval_level desc
    ) = 1
),

paired as (
    select
        study_id,
        metric,
        max(species) as species,
        year,
        place,
        origin,
        subgroup,
        method,
        {% for column in ['estimate', 'se', 'status'] %}
            min({{ column }}) filter (is_old) as old_{{ column }},
            min({{ column }}) filter (is_new) as new_{{ column }},
        {% endfor %}
        coalesce(min(se) filter (is_old and se > 0), min(se) filter (se > 0)) as yardstick
    from widest
    group by study_id, metric, year, place, origin, subgroup, method
),

changed_inputs as (
    select list(input order by input_type, input) as inputs from {{ ref('input_changes') }}
)

select
    paired.* exclude (yardstick), -- noqa: RF02
    case
        when paired.old_status is null then 'added'
        when paired.new_status is null then 'removed'
        else 'changed'
    end as change,
    paired.new_estimate - paired.old_estimate as shift,
    (paired.new_estimate - paired.old_estimate) / paired.yardstick as shift_in_se,
    array_to_string(changed_inputs.inputs[:10], '; ')
    || if(
        len(changed_inputs.inputs) > 10,
        format('; and {} more', len(changed_inputs.inputs) - 10),
        ''
    ) as changed_inputs
from paired
cross join changed_inputs
where
    paired.old_status is distinct from paired.new_status
    {% for column in ['estimate', 'se'] %}
        -- The last digits of a sum can differ between machines.
        or coalesce(
            abs(paired.new_{{ column }} - paired.old_{{ column }})
            > 1e-9 * greatest(abs(paired.old_{{ column }}), 1e-3),
            (paired.new_{{ column }} is null) != (paired.old_{{ column }} is null)
        )
    {% endfor %}
order by
    abs(shift_in_se) desc, paired.study_id asc, paired.metric asc, paired.year asc,
    paired.place asc, paired.origin asc, paired.subgroup asc, paired.method asc
