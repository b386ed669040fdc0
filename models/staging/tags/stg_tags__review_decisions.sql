with reviewed as (
    select
        *,
        bool_and(is_kept is not null) over fish as is_decided,
        max(detected_at) over (partition by _file) as reviewed_until,
        row_number() over (
            fish order by is_kept desc, node_order desc, detected_at desc, _line desc
        ) = 1 as is_last
    from {{ raw_rows('pitcleanr_review') }}
    window fish as (partition by _file, tag_code)
)

select
    * replace (
        unguarded(run_id) as run_id,
        unguarded(final_site) as final_site,
        unguarded(reason) as reason
    ),
    case when final_site is null and _fault is null then 'Not yet decided.' end as _ignored
from {{ raw_rows('review_decisions') }}

union all by name

-- PITcleanr's workbook names no run. The fish's own is found by the day.
select
    tag_code,
    node as final_site,
    'The furthest node kept in PITcleanr''s workbook.' as reason,
    detected_at::date as seen_on,
    reviewed_until,
    _file,
    _line,
    _fault,
    case
        when _fault is not null then null
        when not is_decided then 'Not yet decided.'
        when not (is_last and is_kept) then 'It is not the furthest node kept.'
    end as _ignored
from reviewed
