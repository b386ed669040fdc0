{{ compared() }}
with spellings as (
    {%- for rows in ['transects', 'weirs', 'trapping', 'redds', 'carcasses'] %}
        select
            place,
            {{ rows in ['transects', 'weirs'] }} as is_listed
        from {{ kept('stg_weirs__' ~ rows) }} as named
        union all
    {%- endfor %}
    select
        place,
        false as is_listed
    from {{ ref('stg_weirs__streams') }}
)

{{ one_spelling('spellings', 'place', preference='not is_listed') }}
