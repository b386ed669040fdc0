{% set scope = 'metric, species, run_timing, keyword(place), year, study_id' %}
with given as (
    select * replace (keyword(preferred_method) as preferred_method, keyword(metric) as metric)
    from {{ raw_rows('preferred_methods', with_run_timing=true) }}
),

methods as (
    select method from {{ ref('method_definitions') }}
)

select
    * replace (
        coalesce(_fault, case
            when preferred_method not in (select methods.method from methods)
                then format('There is no method "{}". The nearest is "{}".', preferred_method, (
                    select arg_max(methods.method, likeness(given.preferred_method, methods.method))
                    from methods
                ))
        end) as _fault
    ),
    list_count([metric, species, place, year::varchar, study_id])::integer as n_filled,
    {{ ignored_if_repeated('preferred_method, ' ~ scope) }}
from given
