-- noqa: disable=RF02
with this_publish as (
    select
        publish_id,
        make_timestamp(epoch_us(now()) // 1000000 * 1000000) as published_at,
        fishway_version,
        (select count(*) from {{ checked('estimates') }}) as n_estimates,
        (
            select count(*) > 0 from {{ ref('suspicions') }}
            where not is_accepted
        ) as is_suspect
    from {{ ref('raw_history') }}
)

select * from {{ past_rows('publishes', 'this_publish') }} as past_rows
union all
select * from this_publish
order by publish_id
