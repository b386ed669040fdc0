{{ by_fish('stg_tags__tag_digests', lists_files=true) }}

with mistyped as (
    select tag_code from {{ ref('stg_tags__tag_digests') }}
    where
        not is_tag_code(tag_code)
        and tag_code not in (select aliases.alias from {{ kept('stg_shared__aliases') }} as aliases)
),

judged as not materialized (
    select
        * exclude (is_clock_reset, _fault),
        coalesce(_fault, case
            when tag_code in (select mistyped.tag_code from mistyped)
                then format('"{}" is not a tag code.', tag_code)
            when
                event_type not in (
                    'mark', 'mark_duplicate', 'observation', 'recapture', 'passive_recapture',
                    'recovery', 'handling'
                )
                then format('"{}" is not an event type of PTAGIS.', event_type)
            when detected_at < date '1985-01-01' or detected_at >= date '2100-01-01'
                then format('No PIT tag was read in {}.', year(detected_at))
            when last_detected_at < detected_at then 'The last detection is before the first.'
        end) as _fault,
        case
            when
                event_type = 'orphan' or site_code = 'ORPHAN'
                then 'Orphan tag: it has no mark record.'
            when event_type = 'disown' or site_code = 'DISOWN' then 'Disowned tag.'
            when is_test_tag(tag_code) then 'Test tag.'
            when is_clock_reset then 'The reader''s clock had been reset.'
        end as _ignored,
        hash(tag_code, detected_at) as event_hash
    from {{ ref('stg_tags__reported_events') }}
    where holds_changed_fish(_file) and is_changed_fish(tag_code)
),

-- Few events repeat, so only those that share a hash are sorted and compared.
shared_hashes as (
    select event_hash from judged
    group by event_hash
    having count(*) > 1
),

repeats as (
    select
        _file,
        _line,
        event_type
    from judged
    where
        event_hash in (select shared_hashes.event_hash from shared_hashes)
        and _fault is null and _ignored is null
    qualify row_number() over (
        partition by tag_code, detected_at, site_code, antenna_id, reader_id, event_type
        -- The fullest copy is kept, whatever the order of the rows.
        order by
            last_detected_at desc, config_id asc, released_at asc, release_site asc, species asc,
            origin asc, antenna_group asc, last_antenna_group asc, length_mm asc, weight_g asc,
            fish_run asc, flags asc, capture_method asc, site_type asc, _file asc, _line asc
    ) > 1
)

select
    judged.* exclude (event_hash, _ignored), -- noqa: RF02
    if(repeats._line is null, judged._ignored, 'Repeat of another row.') as _ignored
from judged
-- A line of DART's holds both a release and a detection.
left join repeats
    on
        judged._line = repeats._line and judged._file = repeats._file
        and judged.event_type = repeats.event_type
