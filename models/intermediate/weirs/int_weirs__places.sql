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

select
    keyword(place) as place_key,
    place
from spellings
where place is not null
group by place
qualify row_number() over (
    partition by keyword(place) order by bool_or(is_listed) desc, count(*) desc, place asc
) = 1
