with spellings as (
    {%- for rows in ['transects', 'weirs', 'trapping', 'redds', 'carcasses'] %}
        select
            place,
            {{ rows in ['transects', 'weirs'] }} as is_listed
        from {{ kept('stg_weirs__' ~ rows) }} as named
        {% if not loop.last %}union all{% endif %}
    {%- endfor %}
)

{{ one_spelling('spellings', 'place', preference='not is_listed') }}
