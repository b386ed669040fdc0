with records as (
    {%- for rows in ['redds', 'carcasses'] %}
        select
            place as stream,
            tributary_to,
            population_id,
            _file
        from {{ kept('stg_weirs__' ~ rows) }} as records
        {{ 'union' if loop.first }}
    {%- endfor %}
),

-- A record that names no river is in that of its population's other records, if they agree.
rivers as (
    select
        *,
        coalesce(
            tributary_to,
            case
                when count(tributary_to) over of_name = 0 then population_id
                when count(distinct keyword(tributary_to)) over in_population = 1
                    then min(tributary_to) over in_population
            end
        ) as river
    from records
    window
        of_name as (partition by keyword(stream)),
        in_population as (partition by keyword(stream), population_id)
)

select
    keyword(stream) as stream_key,
    tributary_to,
    population_id,
    min(stream) as stream,
    min(stream) || ' (' || min(river) || ')' as place,
    min(_file) as _file
from rivers
group by keyword(stream), tributary_to, population_id
qualify count(distinct keyword(min(river))) over (partition by stream_key) > 1
