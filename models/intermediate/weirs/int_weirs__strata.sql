with fish as (
    select * from {{ ref('int_weirs__fish') }}
),

studies as (
    select * from {{ ref('int_weirs__studies') }}
    where has_weir
),

-- Strata that hold most of the same fish share a stream of draws, and so err together.
strata (scheme, stratum, origin, subgroup, among, stream) as (
    values
    ('none', 'all', 'all', 'all', '', 'main'),
    ('size', 'adult', 'all', 'jack_free', ' among adults', 'main'),
    ('size', 'jack', 'all', 'jack', ' among jacks', 'other'),
    ('sex', 'female', 'all', 'female', ' among females', 'main'),
    ('sex', 'male', 'all', 'male', ' among males', 'other'),
    ('origin', 'wild', 'wild', 'all', ' among wild fish', 'main'),
    ('origin', 'hatchery', 'hatchery', 'all', ' among hatchery fish', 'other')
),

counted as (
    select
        studies.study_id,
        strata.*,
        strata.stratum = case strata.scheme
            when 'none' then 'all'
            when 'size' then fish.size_class
            when 'sex' then fish.sex
            else fish.origin
        end as is_member,
        fish.* exclude (study_id, origin)
    from studies
    cross join strata
    left join fish on studies.study_id = fish.study_id
),

-- Fish of unknown stratum are shared out as the known ones are. Recoveries are not: leaving one
-- out of both the captures and the recaptures does no harm.
tallied as (
    select
        study_id,
        scheme,
        stratum,
        origin,
        subgroup,
        among,
        study_id || '/' || stream as stream,
        {%- for count in ['marked', 'passed', 'removed', 'arrived', 'found_above', 'found_below'] %}
            shared_out(
                sum({{ count }}),
                sum({{ count }}) filter (where is_member),
                sum({{ count }}) filter (where is_member is not null)
            ) as {{ count }},
        {%- endfor %}
        coalesce(sum(marked_below) filter (where is_member), 0) as marked_below,
        coalesce(sum(captured) filter (where is_member), 0) as captured,
        coalesce(sum(recaptured) filter (where is_member), 0) as recaptured
    from counted
    group by all
)

select
    tallied.*,
    coalesce(tallied.marked, 0) + tallied.captured + coalesce(tallied.passed, 0)
    + coalesce(tallied.found_below, 0) > 0 as has_fish,
    if(
        tallied.marked is null,
        missing_figure('No marked fish is of known ' || tallied.scheme || '.', 'unknown_kind'),
        with_caveats(
            recapture_figure(
                tallied.marked,
                tallied.captured,
                tallied.recaptured,
                false,
                tallied.stream,
                tallied.among
            ),
            list_concat(seasons.caveats, {{ under_count(
                'chapman(tallied.marked, tallied.captured, tallied.recaptured)', 'tallied.passed',
                "'passed at the weir' || tallied.among"
            ) }})
        )
    ) as upstream
from tallied
inner join {{ ref('int_weirs__trap_seasons') }} as seasons on tallied.study_id = seasons.study_id
