with passages as (
    select
        passages.*,
        passages.site_code || ' by ' || coalesce(passages.last_monitor, 'a monitor with no name')
            as monitor
    from {{ ref('int_shared__smolt_passages') }} as passages
    inner join {{ ref('int_shared__migrations') }} as migrations
        on
            passages.tag_code = migrations.tag_code
            and passages.last_detected_at < migrations.adult_from
),

causes as (
    select
        case
            when fate = 'unknown' then 'unknown'
            when is_contradicted then 'contradicted'
            when is_inferred then 'inferred'
        end as cause,
        monitor,
        count(*) as n_fish,
        min(last_detected_at)::date as first_day,
        max(last_detected_at)::date as last_day
    from passages
    group by all
)

select
    'warning' as severity,
    null::varchar as file,
    null::bigint as line,
    format(
        case cause
            when 'unknown'
                then
                    'Of {:,} smolts at collector dams, {:,} have no known fate, last read at {}. '
                    || 'Add DART''s sites_config.txt, a site configuration or a monitor fates file.'
            when 'contradicted'
                then
                    'Of {:,} smolts at collector dams, {:,} seemed barged but were then seen at '
                    || 'another dam, and count as removed: {}. Give the days without barging in a '
                    || 'monitor fates file.'
            else
                'Of {:,} smolts at collector dams, {:,} in raceways count as returned, since many '
                || 'of those days'' fish were then seen at another dam: {}. A monitor fates file '
                || 'can confirm the days.'
        end,
        (select count(*) from passages),
        sum(n_fish)::bigint,
        few_names(list(
            monitor || ' ('
            || if(cause = 'inferred', first_day || ' to ' || last_day, n_fish::varchar) || ')'
            order by n_fish desc, monitor asc
        ))
    ) as message
from causes
where cause is not null
group by cause
