{# RMIS's codes. Spreadsheets drop their leading zeros, and locations are padded with spaces. #}

{% macro rmis_key(text) -%}
    regexp_replace(upper(trim({{ text }})), '\s+', ' ', 'g')
{%- endmacro %}

{# The basin's name for the first of these columns that it names, or else the first that is filled. #}
{% macro rmis_place(named, fallbacks) -%}
    coalesce(
        {%- for column in named %}
            (
                select min(given.name) from {{ kept('stg_spawners__rmis_locations') }} as given
                where given.rmis_location = {{ rmis_key(column) }}
            ),
        {%- endfor %}
        regexp_replace(coalesce({{ fallbacks | join(', ') }}), '\s+', ' ', 'g')
    )
{%- endmacro %}

{# The columns that releases and recoveries share. PTAGIS has the same codes for salmon and early runs. #}
{% macro rmis_columns(run_code='run_code') -%}
    case when species_code in (1, 2, 3, 4, 5, 6, 8) then {{ species_coded('species_code::varchar') }} end as species,
    case
        when {{ run_code }} in (3, 7, 8) then 'fall'
        when {{ run_code }} in (4, 9) then 'winter'
        when {{ run_code }} in (1, 2) then ['spring', 'summer'][{{ run_code }}]
    end as run_timing,
    ltrim(cwt_code, '0') as tag_key,
    {{ rmis_place(
        ['hatchery_location_code', 'hatchery_location_name'], ['hatchery_location_name', 'hatchery_location_code']
    ) }} as hatchery,
    {{ rmis_place(
        ['release_location_code', 'release_location_name', 'release_location_rmis_basin'],
        ['release_location_rmis_basin', 'release_location_name', 'release_location_code']
    ) }} as release_basin
{%- endmacro %}

{# Of RMIS's runs only fall sets fish apart, unless the surveys name another. #}
{% macro rmis_stock(species, run_timing) -%}
    if(
        {{ run_timing }} = 'fall' or stock_name({{ species }}, {{ run_timing }}) in (
            {%- for name in ['methods', 'censuses', 'live_counts', 'carcass_periods', 'carcass_tags', 'weir_tags'] %}
                select surveys.species from {{ kept('stg_spawners__' ~ name) }} as surveys
                {{ 'union' if not loop.last }}
            {%- endfor %}
        ),
        stock_name({{ species }}, {{ run_timing }}), {{ species }}
    )
{%- endmacro %}

{# RMIS's releases, each with its stock and whether it is `used` for a mass-mark rate. #}
{% macro rated_releases() -%}
    (
        select
            *,
            case
                when rearing_type = 'W' or hatchery is null then 'not from a hatchery'
                -- These are often unmarked, and return at other rates than the smolts do.
                when release_stage in ('Z', 'E', 'F', 'A') then 'released as eggs, fry or adults'
                when marked + unmarked = 0 then 'marks not known'
                when exists (
                    select 1 from {{ kept('stg_spawners__mark_rates') }} as typed
                    where
                        typed.species = stocked.species and typed.hatchery = stocked.hatchery
                        and typed.brood_year = stocked.brood_year
                ) then 'outranked by mass-mark rates'
                else 'used'
            end as outcome
        from (
            select * replace ({{ rmis_stock('releases.species', 'releases.run_timing') }} as species)
            from {{ kept('stg_spawners__rmis_releases') }} as releases
        ) as stocked
    )
{%- endmacro %}

{# The typed rates, and RMIS's for other broods. Those rest on the usual check of 500 fish. #}
{% macro mass_mark_rates() -%}
    (
        select species, hatchery, brood_year, mark_rate, fish_checked
        from {{ kept('stg_spawners__mark_rates') }} as typed
        union all
        select species, hatchery, brood_year, sum(marked) / sum(marked + unmarked), 500
        from {{ rated_releases() }} as releases
        where outcome = 'used'
        group by species, hatchery, brood_year
        having sum(marked) > 0
    )
{%- endmacro %}
