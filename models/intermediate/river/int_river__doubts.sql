with studies as (
    select * from {{ ref('int_river__studies') }}
),

fish as (
    select * from {{ ref('int_river__fish') }}
),

-- A life cycle's figures go by brood year.
sightings as (
    select
        sightings.* replace (
            if(
                studies.analysis = 'life_cycle',
                fish.migration_year - studies.smolt_age,
                sightings.year
            )
                as year
        ),
        studies.analysis,
        routes.site,
        sightings.year > fish.migration_year as is_back
    from {{ ref('int_river__sightings') }} as sightings
    inner join studies on sightings.study_id = studies.study_id
    inner join fish on sightings.study_id = fish.study_id and sightings.tag_code = fish.tag_code
    inner join {{ ref('stg_river__routes') }} as routes
        on
            sightings.study_id = routes.study_id and fish.population = routes.population
            and sightings.occasion = routes.occasion
    where studies.analysis != 'adult_conversion'
),

unknown_fates as (
    select
        study_id,
        year,
        'unknown_fate' as caveat,
        avg(may_be_barged::integer) as share,
        format(
            '{:,} smolts at {} have no known fate, and count as deaths if they were barged.',
            count(*) filter (may_be_barged), site
        ) as seen,
        'either' as pushes
    from sightings
    where role != 'below'
    group by study_id, year, site
    having bool_or(may_be_barged)
),

-- Those that a dam takes out are in its collection, but are never among the fish seen below it.
collected as (
    select
        study_id,
        year,
        'failed_assumption' as caveat,
        avg(is_removed::integer) as share,
        format(
            '{:.0f}% of the tagged smolts that {} collected were not put back in the river.',
            100 * share, site
        ) as seen,
        'high' as pushes,
        'Estimate passage at a dam that barges none, or for days on which it barged none.' as mend
    from sightings
    where analysis = 'dam_passage' and role = 'start'
    group by study_id, year, site
    having share > 0.01
),

all_seen as (
    select
        fish.study_id,
        fish.migration_year - if(studies.analysis = 'life_cycle', studies.smolt_age, 0) as year,
        'detected_only' as caveat,
        1 as share,
        format('All {:,} tags were seen again.', count(*)) as seen,
        'high' as pushes
    from fish
    inner join studies on fish.study_id = studies.study_id
    where
        studies.analysis = 'life_cycle' or exists (
            select 1 from {{ ref('stg_river__routes') }} as routes
            where
                routes.study_id = fish.study_id and routes.analysis = 'cohorts'
                and routes.role = 'start'
                and list_contains(routes.detection_sites, fish.release_site)
        )
    group by fish.study_id, year
    having bool_and(fish.is_seen_again) and count(*) >= 20
),

returns as (
    select
        study_id,
        min(year) as year,
        bool_or(role = 'juvenile' and not is_back) as was_smolt,
        bool_or(role = 'adult_dam' and is_back) as passed_dam,
        bool_or(is_shed) as is_dropped
    from sightings
    where analysis = 'life_cycle'
    group by study_id, tag_code
    having bool_or(role != 'juvenile' and is_back)
),

-- Fish that were seen leaving show how often a true adult gets home unread.
unread as (
    select
        study_id,
        (count(*) filter (not passed_dam) + 0.5) / (count(*) filter (passed_dam) + 0.5) as odds
    from returns
    where was_smolt
    group by study_id
    having bool_or(passed_dam)
),

shed as (
    select
        returns.study_id,
        returns.year,
        'wrong_fish' as caveat,
        count(*) filter (not returns.was_smolt and not returns.passed_dam) as n_unread,
        count(*) filter (not returns.was_smolt and returns.passed_dam)
        * min(unread.odds) as n_expected,
        (n_unread - n_expected) / greatest(count(*) - n_unread, 1) as share,
        format(
            '{} of {} returns were read at no dam at all, and may be shed tags or residents.',
            n_unread, count(*)
        ) as seen,
        'high' as pushes,
        'Set life_cycle_shed_tags to drop, if the ladders read nearly every adult.' as mend
    from returns
    inner join unread on returns.study_id = unread.study_id
    where not returns.is_dropped
    group by returns.study_id, returns.year
    having n_unread > n_expected + 3 * sqrt(n_expected) + 1
),

-- The filter also takes the true adults that every dam missed.
dropped as (
    select
        returns.study_id,
        returns.year,
        'wrong_fish' as caveat,
        count(*) filter (returns.is_dropped) as n_dropped,
        least(
            n_dropped,
            count(*) filter (not returns.was_smolt and returns.passed_dam) * min(unread.odds)
        ) as n_adults,
        n_adults / greatest(count(*) - n_dropped, 1) as share,
        format(
            '{} tags that no dam read are dropped as shed, and {:.1f} may have been adults.',
            n_dropped, n_adults
        ) as seen,
        'low' as pushes,
        'Set life_cycle_shed_tags to keep, if the ladders miss many adults.' as mend
    from returns
    left join unread on returns.study_id = unread.study_id
    group by returns.study_id, returns.year
    having n_dropped > 0
),

from_anywhere as (
    select
        study_id,
        'wrong_fish' as caveat,
        1 as share,
        format(
            'The study takes fish from anywhere, also from below {}.',
            coalesce(end_site, start_site)
        ) as seen,
        if(analysis = 'dam_passage', 'high', 'low') as pushes,
        'List the sites above it in a river release sites file.' as mend
    from studies
    where
        analysis in ('adult_conversion', 'dam_passage')
        and study_id not in (
            select listed.study_id from {{ kept('stg_river__release_sites') }} as listed
        )
),

sampled as (
    select
        study_id,
        year,
        date as day,
        collected as n_fish,
        sample_count,
        sum(collected) over (partition by study_id, year) as n_collected
    from {{ ref('int_river__dam_days') }}
    where collected is not null
),

odd as (
    select
        study_id,
        year,
        'odd_day' as caveat,
        sum(n_fish - n_expected order by day) / min(n_collected) as share,
        'A collection is far above those of the days around it: '
        || few_names(list(format('{:,.0f} on {}', n_fish, day) order by n_fish desc, day asc))
        || '.'
            as seen,
        'high' as pushes
    from ({{ odd_days('sampled', 'study_id, year') }}) as odd_days
    where sample_count >= 30
    group by study_id, year
),

doubts as (
    select
        study_id,
        year,
        cohort_start,
        caveat,
        share_missed as share,
        evidence as seen,
        'low' as pushes
    from {{ ref('int_river__effort') }}
    where evidence is not null
    {%- for name in [
        'unknown_fates', 'collected', 'all_seen', 'shed', 'dropped', 'from_anywhere', 'odd'
    ] %}
        union all by name
        select * from {{ name }}
    {%- endfor %}
)

select
    study_id,
    year::integer as year,
    cohort_start,
    caveat,
    round(share::double, 9) as share,
    seen,
    pushes,
    mend
from doubts
