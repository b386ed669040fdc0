select
    site_code as site,
    coalesce(first_date::date, try(make_date(first_year, 1, 1))) as opened_on,
    -- PTAGIS gives an active site a last date too, and it lags behind the last year.
    case
        when active is not false then null
        when coalesce(year(last_date) >= last_year, last_date is not null) then last_date::date
        else try(make_date(last_year, 12, 31))
    end as closed_on,
    _file,
    _line,
    _fault,
    if(_fault is null and opened_on is null, 'The site has no first date.', null) as _ignored
from {{ raw_rows('site_operations') }}

union all by name

select
    site_code as site,
    species,
    run_timing,
    spawn_year as year,
    operational as is_operating,
    _file,
    _line,
    _fault,
    if(_fault is null and operational is null, 'It is not known whether the site operated.', null)
        as _ignored
from {{ raw_rows('yearly_site_operations', with_run_timing=true) }}
