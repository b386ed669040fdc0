{#- With fewer days of catch, the rows may be sums, and show nothing of the run's shape. #}
{%- set min_days = 10 %}
with studies as (
    select * from {{ ref('int_weirs__studies') }}
    where has_weir
),

catches as (
    select
        fish.study_id,
        studies.place,
        studies.species,
        fish.sampled_date as day,
        fish.sampled_date - make_date(studies.year, 1, 1) as day_of_year,
        sum(fish.arrived) as n_fish,
        max(fish.arrived) as largest_row,
        count(*) over (partition by fish.study_id) as n_days
    from {{ ref('int_weirs__fish') }} as fish
    inner join studies on fish.study_id = studies.study_id
    where fish.arrived > 0
    group by fish.study_id, studies.place, studies.species, studies.year, fish.sampled_date
),

spans as (
    select
        study_id,
        place,
        min(day) as first_catch,
        max(day) as last_catch,
        sum(n_fish) as n_fish,
        count(*) >= {{ min_days }} as has_shape
    from catches
    group by study_id, place
),

record_days as (
    select
        place,
        trapped_date as day,
        lead(trapped_date) over (partition by place order by trapped_date)
        - trapped_date as days_to_next
    from {{ ref('int_shared__weir_fish') }}
    group by place, trapped_date
),

-- FINS has no row for an empty trap. It is taken to have fished within three days of any record.
fished as (
    select
        place,
        unnest([
            day + step::integer for step in range(if(days_to_next <= 45, days_to_next, 1))
            if step <= 3 or days_to_next - step <= 3
        ]) as day
    from record_days
),

days as (
    select
        spans.study_id,
        fished.day,
        coalesce(catches.n_fish, 0) as n_fish
    from spans
    inner join fished
        on
            spans.place = fished.place
            and fished.day between spans.first_catch - 7 and spans.last_catch + 7
    left join catches on spans.study_id = catches.study_id and fished.day = catches.day
),

own_shape as (
    {{ season_effort('days', 'study_id') }}
),

-- A run may be two weeks earlier than another year's.
other_years as (
    select
        studies.study_id,
        coalesce(sum(others.n_fish) filter (
            others.day_of_year > own_shape.last_day - make_date(studies.year, 1, 1) + 14
        ), 0) / sum(others.n_fish) as share_later
    from studies
    inner join own_shape on studies.study_id = own_shape.study_id
    inner join catches as others
        on
            studies.place = others.place and studies.species = others.species
            and studies.study_id != others.study_id and others.n_days >= {{ min_days }}
    group by studies.study_id, others.study_id
),

usual_shape as (
    select
        study_id,
        median(share_later) as share_later
    from other_years
    group by study_id
),

-- Only a row of many fish can have a digit too many.
odd as (
    select
        study_id,
        sum(n_fish - n_expected) as n_excess,
        few_names(list(format('{} fish on {}', n_fish, day) order by day)) as odd_days
    from ({{ odd_days('catches', 'study_id') }}) as found
    where n_days >= {{ min_days }} and 2 * largest_row > n_fish
    group by study_id
),

tallies as (
    select
        study_id,
        greatest(sum(passed), 0) as passed,
        share(sum(recaptured), sum(captured)) as marked_share,
        sqrt(chapman_variance(sum(marked), sum(captured), sum(recaptured)))
        / chapman(sum(marked), sum(captured), sum(recaptured)) as relative_se
    from {{ ref('int_weirs__fish') }}
    group by study_id
),

in_doubt as (
    select
        adult_study_id(place, species, year) as study_id,
        sum(fish) filter (is_unflagged_kelt) as n_unflagged_kelts,
        {%- for name, condition in {
            'n_unplaced': 'release_side is null',
            'n_unflagged_marks': "recap is false and side_before = 'above'",
            'n_put_back': "side_before = 'above' and release_side = 'below'",
            'n_untraced': "side_before = 'unknown' and release_side = 'removed'",
        }.items() %}
        sum(fish) filter (not is_kelt and not is_washed_up and {{ condition }})
            as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
    from {{ ref('int_shared__weir_fish') }}
    where designation is distinct from 'mini_jack'
    group by place, species, year
),

seasons as (
    select
        studies.study_id,
        studies.place,
        in_doubt.* exclude (study_id),
        odd.n_excess,
        odd.odd_days,
        coalesce(tallies.passed, 0) as passed,
        tallies.relative_se,
        own_shape.n_days_watched,
        own_shape.last_day - own_shape.first_day + 1 as n_days,
        -- Where nearly every carcass is marked, few fish came before the weir.
        least(if(spans.has_shape, own_shape.share_before, 0), 1 - tallies.marked_share) as before,
        if(spans.has_shape, own_shape.share_in_gaps, 0) as in_gaps,
        greatest(
            if(spans.has_shape, own_shape.share_after, 0),
            -- The last of a few fish may come early by chance.
            if(pow(1 - usual_shape.share_later, spans.n_fish) < 0.01, usual_shape.share_later, 0)
        ) as after,
        format(
            'The weir''s records begin on {}, when about {:.0f}% of the run had passed.',
            own_shape.first_day, 100 * before
        ) as late_start,
        format(
            'The weir has no records from {} to {}, '
            || 'and about {:.0f}% of the run came in such gaps.',
            own_shape.worst_gap_from, own_shape.worst_gap_to, 100 * in_gaps
        ) as gaps,
        format(
            'The weir''s records end on {}, with about {:.0f}% of the run to come.',
            own_shape.last_day, 100 * after
        ) as early_end
    from
        studies
    {%- for rows in ['spans', 'own_shape', 'usual_shape', 'odd', 'tallies', 'in_doubt'] %}
    left join {{ rows }} on studies.study_id = {{ rows }}.study_id
    {%- endfor %}
)

select
    * exclude (before, in_gaps, after, late_start, gaps, early_end, relative_se),
    greatest(1 - before - in_gaps - after, 0) as share_watched,
    nullif(concat_ws(
        ' ', if(before > 0.01, late_start, null), if(in_gaps > 0.01, gaps, null),
        if(after > 0.01, early_end, null)
    ), '') as evidence,
    caveat_if(
        n_excess > 0, 'odd_day', weak_if_it_matters(n_excess, passed, passed * relative_se),
        format('The weir has {}, far more than on the days around.', odd_days), 'high'
    ) as odd_caveats,
    -- Marks make up for a late start. They cannot for records that are missing, since the carcasses
    -- then bear marks that were never counted.
    list_concat(
        odd_caveats,
        caveat_if(before > 0.01, 'season_cut_short', 'ok', late_start, 'low'),
        effort_caveat('gap_in_season', 1 - in_gaps, true, gaps, 1),
        effort_caveat(
            'season_cut_short', 1 - after, false, early_end, 1, greatest(relative_se, 0.05)
        ),
        caveat_if(
            n_unplaced > 0,
            'unknown_fate',
            weak_if_it_matters(n_unplaced, passed, passed * relative_se),
            format('{} fish were released on an unknown side of the weir.', n_unplaced), 'low',
            'List the release site in a release sides file.'
        ),
        {%- for count, seen in {
            'n_unflagged_marks':
                'fish that are not flagged as recaptures had a weir mark, and are taken for them',
            'n_put_back':
                'marked fish were put back below the weir, and are taken off the count above it',
            'n_untraced':
                'recaptures were removed with no mark to show where they had been counted',
        }.items() %}
            caveat_if(
                {{ count }} > 0, 'wrong_fish', weak_if_it_matters({{ count }}, passed),
                {{ count }} || ' {{ seen }}.', 'low'
            ),
        {%- endfor %}
        caveat_if(
            n_unflagged_kelts > 0, 'remark', 'ok',
            format(
                '{} steelhead that were put below the weir late in the run are taken for kelts.',
                n_unflagged_kelts
            )
        )
    ) as caveats,
    list_concat(
        unsigned_caveats(odd_caveats),
        effort_caveat(
            if(in_gaps > before + after, 'gap_in_season', 'season_cut_short'),
            share_watched,
            true,
            evidence,
            1
        )
    ) as share_caveats
from seasons
