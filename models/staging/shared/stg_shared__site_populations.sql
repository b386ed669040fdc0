select
    * replace (
        -- One name, however it is capitalised or hyphenated.
        {% for name in ['population', 'major_group'] %}
            min({{ name }}) over (partition by species_of(species), keyword({{ name }}))
                as {{ name }},
        {% endfor %}
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when first_year > last_year then 'The first year is after the last.'
        end) as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('site_populations', with_run_timing=true) }}
