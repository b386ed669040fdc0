{% set marks = ['cwt_1st_mark', 'cwt_2nd_mark', 'non_cwt_1st_mark', 'non_cwt_2nd_mark'] %}
with decoded as (
    select
        *,
        {{ rmis_columns() }},
        -- A mark's first digit is the adipose fin: 5 clipped, 0 intact and 9 not known.
        [
            {%- for mark in marks[2:] %}
                { 'mark': lpad({{ mark }}::varchar, 4, '0'), 'fish': {{ mark }}_count }
                {{- ',' if not loop.last }}
            {%- endfor %}
        ] as untagged,
        '^(5...|0[05]0[12]|00[5-7].)$' as adipose_or_ventral
    from {{ raw_rows('rmis_releases') }}
)

select
    record_code,
    tag_key,
    species,
    run_timing,
    try_cast(brood_year as integer) as brood_year,
    {{ spelt('hatchery') }} as hatchery,
    release_basin,
    rearing_type,
    release_stage,
    -- A carcass with a tag counts as marked, clipped or not, so its release must too.
    coalesce(cwt_1st_mark_count, 0) + coalesce(cwt_2nd_mark_count, 0) + coalesce(list_sum([
        lot['fish'] for lot in untagged if regexp_matches(lot['mark'], adipose_or_ventral)
    ]), 0) as marked,
    coalesce(list_sum([
        lot['fish'] for lot in untagged
        if lot['mark'] like '0%' and not regexp_matches(lot['mark'], adipose_or_ventral)
    ]), 0) as unmarked,
    _file,
    _line,
    coalesce(_fault, case
        when brood_year not between 1900 and 2200 then 'The brood year cannot be right.'
        {%- for mark in marks %}
            when least({{ mark }}, {{ mark }}_count) < 0 then 'A mark or its count is negative.'
        {%- endfor %}
    end) as _fault,
    case
        when _fault is not null then null
        when species is null then 'Not a Pacific salmon or trout that fishway knows.'
        -- Agencies resubmit a release when they correct it.
        when
            row_number() over (
                partition by tag_key, _fault
                order by
                    regexp_replace(submission_date, '\D', '', 'g') desc,
                    hatchery_location_name asc, marked desc, unmarked desc, _file asc, _line asc
            ) > 1
            then 'Another copy of this release is kept.'
    end as _ignored
from decoded
