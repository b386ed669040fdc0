with links as (
    select
        *,
        count(*) over () as n_links,
        row_number() over (order by _file, _line) = 1 as is_first
    from {{ raw_rows('parent_child') }}
)

select
    * exclude (n_links, is_first) replace (
        coalesce(_fault, case
            when n_links > 5000 then 'The basin has more than 5,000 links between sites.'
            when first_year > last_year then 'The first year is after the last.'
        end) as _fault
    ),
    -- The refusal is told once.
    case when n_links > 5000 and not is_first then 'Too many links.' end as _ignored
from links
