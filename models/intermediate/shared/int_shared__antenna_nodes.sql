with antennas as (
    select
        *,
        -- Left and right are one array; only the order along the stream matters.
        trim(regexp_replace(lower(antenna_group), '\b(left|right)\b ?', '', 'g')) as array_name
    from {{ kept('stg_tags__antennas') }} as antennas
),

arrays as (
    select
        site_code,
        config_id,
        array_name,
        min(antenna_id) as first_antenna_id,
        case
            when regexp_matches(array_name, '\b(up ?-?stre?a?m|upper|top|upriver)\b') then 'up'
            when regexp_matches(array_name, '\b(do?wn ?-?stre?a?m|lower|bottom|downriver)\b')
                then 'down'
            when regexp_matches(array_name, '\b(middle|mid|array|row)\b') then 'between'
        end as position
    from antennas
    where not has_named_nodes and antenna_id is not null
    group by site_code, config_id, array_name
),

-- Arrays that are not named as an end are split in two, the odd one going upstream. PTAGIS numbers
-- antennas from the top down.
halves as (
    select
        site_code,
        config_id,
        array_name,
        position = 'up' or (
            position = 'between'
            and count(position) over (partition by site_code, config_id) > 1
            and ntile(2) over (
                partition by site_code, config_id, position order by first_antenna_id
            ) = 1
        ) as is_upper
    from arrays
),

split_sites as (
    select site_code from halves
    group by site_code
    having bool_or(is_upper) and bool_or(is_upper is not true)
)

select
    antennas.site_code,
    antennas.config_id,
    antennas.antenna_id,
    antennas.antenna_group,
    antennas.started_at,
    antennas.ended_at,
    antennas.rkm,
    case
        when antennas.has_named_nodes then antennas.node
        when split_sites.site_code is null then antennas.site_code
        else antennas.site_code || if(halves.is_upper, '_U', '_D')
    end as node
from antennas
left join halves
    on
        antennas.site_code = halves.site_code
        and antennas.config_id is not distinct from halves.config_id
        and antennas.array_name is not distinct from halves.array_name
left join split_sites on antennas.site_code = split_sites.site_code
-- Where one file names a site's nodes, another that does not is only its source.
qualify antennas.has_named_nodes or not bool_or(antennas.has_named_nodes) over (
    partition by antennas.site_code, antennas.config_id
)
