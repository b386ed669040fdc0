-- One row for each place, however its name is capitalised or hyphenated, with the spelling to
-- publish: that of the user's own tables, else the commonest.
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
