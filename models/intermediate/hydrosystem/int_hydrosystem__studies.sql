with studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

dam_km as (
    select map(list(place order by place), list(river_km order by place)) as by_place
    from (
        select
            place,
            max(river_km) as river_km
        from {{ ref('stg_hydrosystem__sites') }}
        where role = 'smolt'
        group by place
    )
),

tallies as (
    select
        study_id,
        count(*) as n_tags,
        bool_and(is_seen_again) as are_all_seen,
        count(*) filter (regexp_matches(dam_fates, '[123]')) as n_collected,
        count(*) filter (is_of_unknown_fate) as n_of_unknown_fate,
        count(*) filter (is_contradicted) as n_contradicted,
        count(returned_only_to) as n_unlisted_returns,
        few_names(list_sort(list_distinct(list(returned_only_to)))) as unlisted_sites
    from {{ ref('int_hydrosystem__fish') }}
    where left_out_for is null
    group by study_id
),

ascents as (
    select
        study_id,
        returned_at,
        ends_with(ladders_passed, '1') as has_arrived,
        count(*) filter (has_arrived) over (partition by study_id order by returned_at, tag_code)
            as n_arrived_before,
        count(*) filter (has_arrived) over (partition by study_id) as n_arrived,
        count(*) over (partition by study_id) as n_adults
    from {{ ref('int_hydrosystem__fish') }}
    where left_out_for is null and contains(ladders_passed, '1')
),

-- So many adults in a row fail to reach the last ladder only if it is down, or the river is lethal.
silences as (
    select
        study_id,
        count(*) as n_unread_in_a_row,
        min(returned_at)::date as unread_from
    from ascents
    where not has_arrived
    group by study_id, n_arrived_before, n_arrived, n_adults
    having
        count(*) >= 5
        and n_adults * (1 - (n_arrived + 1) / (n_adults - count(*) + 1.5)) ** count(*) < 0.03
    qualify row_number() over (partition by study_id order by count(*) desc, unread_from asc) = 1
),

listed as (
    select
        assignments.group_id,
        1
        - count(distinct marks.tag_code) / count(distinct assignments.tag_code) as share_unreported
    from {{ kept('stg_hydrosystem__assignments') }} as assignments
    left join {{ ref('int_shared__marks') }} as marks on assignments.tag_code = marks.tag_code
    group by assignments.group_id
),

collector_days as (
    select
        fish.study_id,
        sites.place as dam,
        passages.last_detected_at::date as date,
        count(distinct fish.tag_code) as n_tags
    from {{ ref('int_hydrosystem__fish') }} as fish
    inner join studies on fish.study_id = studies.study_id
    inner join {{ ref('int_shared__smolt_passages') }} as passages
        on fish.tag_code = passages.tag_code and fish.year = passages.year
    inner join {{ ref('stg_hydrosystem__sites') }} as sites on passages.site_code = sites.site_code
    where
        fish.left_out_for is null and sites.role = 'smolt'
        and fish.dam_fates[list_position(studies.collector_dams, sites.place)] in ('1', '2', '3')
    group by all
),

run_days as (
    select
        study_id,
        dam,
        date,
        sum(transported order by transported) / nullif(sum(collected order by collected), 0)
            as share
    from {{ transport_counts_of_studies() }} as counts
    group by all
),

-- The group's tags show when its fish were collected, and so which days' barging they met.
collectors as (
    select
        collector_days.study_id,
        collector_days.dam,
        sum(collector_days.n_tags) as n_tags,
        coalesce(sum(collector_days.n_tags) filter (run_days.share is not null), 0) as n_counted,
        sum(collector_days.n_tags * run_days.share order by collector_days.date)
        / nullif(n_counted, 0) as share
    from collector_days
    left join run_days
        on
            collector_days.study_id = run_days.study_id and collector_days.dam = run_days.dam
            and collector_days.date = run_days.date
    where collector_days.study_id in (select counted.study_id from run_days as counted)
    group by collector_days.study_id, collector_days.dam
),

counted_shares as (
    select
        study_id,
        list(dam order by dam) as counted_dams,
        list(share order by dam) as counted_shares,
        list(1 - n_counted / n_tags order by dam) as shares_uncounted,
        1 - sum(n_counted) / sum(n_tags) as share_uncounted
    from collectors
    group by study_id
),

lower_river as (
    select
        study_id,
        list(ocean_age order by ocean_age) as lower_river_ages,
        list(lower_river_survival order by ocean_age) as lower_river_survivals
    from {{ lower_river_of_studies() }} as survivals
    group by study_id
),

strata as (
    select
        study_id,
        count(*) as n_strata
    from {{ kept('stg_hydrosystem__strata') }} as strata
    group by study_id
)

select
    studies.study_id,
    studies.group_id,
    studies.species,
    studies.origin,
    studies.year,
    studies.dams,
    len(studies.collector_dams) as collectors,
    studies.adult_sites,
    [dam_km.by_place[dam] for dam in studies.dams] as river_km, -- noqa: RF02
    studies.survival_form,
    studies.in_river_category,
    studies.run_shares_transported,
    counted_shares.* exclude (study_id), -- noqa: RF02
    studies.removal_survival,
    studies.lower_river_survival,
    lower_river.* exclude (study_id), -- noqa: RF02
    studies.youngest_adult_age,
    studies.oldest_ocean_age,
    studies.returns_complete_on,
    effort.returns_incomplete,
    if(effort.is_stale, effort.evidence, null) as why_stale,
    if(effort.is_stale, effort.share_watched, null) as share_returned,
    tallies.* exclude (study_id), -- noqa: RF02
    listed.share_unreported,
    silences.n_unread_in_a_row,
    silences.unread_from,
    studies.in_means,
    studies.regression,
    coalesce(strata.n_strata, 0) as n_strata,
    {{ setting('css_replicates', 'studies.group_id', 'integer') }} as replicates,
    {{ setting('exact_limits_below', 'studies.group_id', 'integer') }} as exact_limits_below,
    {{ setting('weighted_bootstrap', 'studies.group_id', 'varchar') }} as weighted_bootstrap,
    {{ setting('barge_survival', 'studies.group_id') }} as barge_survival,
    {{ setting('subadult_survival', 'studies.group_id') }} as subadult_survival
from studies
cross join dam_km
left join {{ ref('int_hydrosystem__effort') }} as effort
    on studies.group_id = effort.study_id and studies.year = effort.year
left join tallies on studies.study_id = tallies.study_id
left join silences on studies.study_id = silences.study_id
left join listed on studies.group_id = listed.group_id
left join strata on studies.study_id = strata.study_id
left join counted_shares on studies.study_id = counted_shares.study_id
left join lower_river on studies.study_id = lower_river.study_id
