{%- set columns = {
    'hatchery_at_weir': ('weir_hatchery_fraction', 'all'),
    'female_at_weir': ('weir_female_share', 'all'),
    'hatchery': ('hatchery_spawner_fraction', 'all'),
    'hatchery_adults': ('hatchery_spawner_fraction', 'jack_free'),
    'hatchery_females': ('hatchery_spawner_fraction', 'female'),
    'female': ('female_spawner_share', 'all'),
    'female_above': ('female_spawner_share', 'above_weir'),
    'female_below': ('female_spawner_share', 'below_weir'),
    'jack': ('jack_spawner_share', 'all'),
    'prespawn': ('prespawn_mortality', 'all'),
    'prespawn_below': ('prespawn_mortality', 'below_weir'),
} %}
with shares as (
    select
        study_id,
    {%- for column, (metric, subgroup) in columns.items() %}
        any_value(figure) filter (
            where metric = '{{ metric }}' and subgroup = '{{ subgroup }}'
        ) as {{ column }}{{ ',' if not loop.last }}
    {%- endfor %}
    from {{ ref('est_weirs__shares') }}
    where is_preferred
    group by study_id
)

select * from shares
