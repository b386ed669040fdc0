-- noqa: disable=RF02,RF03,ST07
with counts as (
    select
        *,
        survey_date as day,
        coalesce(live, dead) as n_fish
    from {{ checked('int_spawners__reach_counts') }}
    where not is_supplemental
    -- A survey of carcasses alone is no zero on a curve of live fish.
    qualify live is not null or count(live) over (partition by study_id, reach) = 0
),

steps as (
    select
        *,
        lag(day) over by_date as day_before,
        day - day_before as days,
        greatest(n_fish, lag(n_fish) over by_date) as higher_count,
        (n_fish + lag(n_fish) over by_date) / 2 as mean_count,
        max(n_fish) over (partition by study_id, reach) as highest
    from counts
    window by_date as (partition by study_id, reach order by day)
),

reaches as (
    select
        study_id,
        species,
        year,
        place,
        reach,
        count(*) as n_surveys,
        max(n_fish) as peak,
        arg_max(day, (n_fish, day)) as peak_day,
        min(day) as first_day,
        max(day) as last_day,
        arg_min(n_fish, day) + if(count(*) > 1, arg_max(n_fish, day), 0) as fish_at_ends,
        sum(days * mean_count order by day) as area,
        coalesce(sum((days - 10) * mean_count order by day) filter (days > 10), 0) as area_in_gaps,
        -- The true peak may lie in a gap beside any high count, however low the other side is.
        max({ 'days': days, 'since': day_before }) filter (
            days > 10 and higher_count > highest / 2
        ) as peak_gap,
        max({ 'days': days, 'since': day_before }) filter (days > 10 and higher_count > 0)
            as longest_gap,
        list(day - make_date(year, 1, 1) order by day) as days_of_year
    from steps
    group by study_id, species, year, place, reach
),

sized as (
    select
        *,
        peak >= 0.1 * sum(peak) over (partition by study_id) as is_large,
        n_surveys > 2
        and peak_day not in (first_day, last_day)
        and peak_gap is null as has_clear_peak
    from reaches
),

studies as (
    select
        study_id,
        species,
        year,
        place,
        max(n_surveys) as n_surveys,
        sum(peak order by reach) as peak,
        sum(fish_at_ends order by reach) as fish_at_ends,
        max(peak_gap) filter (is_large) as peak_gap,
        max(longest_gap) as longest_gap,
        coalesce(sum(area_in_gaps order by reach) / nullif(sum(area order by reach), 0), 0)
            as share_in_gaps,
        max(peak_day) filter (
            is_large and peak > 0 and n_surveys > 2 and peak_day in (first_day, last_day)
        )
            as peak_at_end_on,
        bool_or(is_large and has_clear_peak) as has_clear_peak,
        arg_max(peak_day - make_date(year, 1, 1), (peak, reach)) as peak_day_of_year,
        flatten(list(days_of_year)) as days_of_year,
        list(reach) as reaches
    from sized
    group by study_id, species, year, place
),

-- Only years that walked all of this year's reaches are compared, since a reach may be renamed.
other_years as (
    select
        studies.study_id,
        others.study_id as other_id,
        others.has_clear_peak,
        list_min([abs(day - others.peak_day_of_year) for day in studies.days_of_year])
            as days_off_peak,
        if(
            list_has_all(others.reaches, studies.reaches),
            [reach for reach in others.reaches if not list_contains(studies.reaches, reach)], null
        ) as lacking,
        others.peak
    from studies
    inner join studies as others
        on
            studies.species = others.species
            and studies.place = others.place
            and studies.year != others.year
),

walked as (
    select
        study_id,
        list(distinct reach) as reaches
    from {{ ref('int_spawners__reach_counts') }}
    group by study_id
),

shares_lacking as (
    select
        other_years.study_id,
        other_years.other_id,
        coalesce(sum(sized.peak order by sized.reach) / nullif(other_years.peak, 0), 0)
            as share_lacking,
        list(sized.reach) filter (sized.reach is not null) as lacking
    from other_years
    inner join walked on other_years.study_id = walked.study_id
    left join sized
        on
            other_years.other_id = sized.study_id
            and list_contains(other_years.lacking, sized.reach)
            and not list_contains(walked.reaches, sized.reach)
    where other_years.lacking is not null
    group by other_years.study_id, other_years.other_id, other_years.peak
),

usual as (
    select
        other_years.study_id,
        median(other_years.days_off_peak) filter (other_years.has_clear_peak) as days_off_peak,
        median(shares_lacking.share_lacking) as share_lacking,
        list_sort(list_distinct(flatten(list(shares_lacking.lacking)))) as lacking
    from other_years
    left join shares_lacking using (study_id, other_id)
    group by other_years.study_id
),

-- A reach that has lines in the file and no count is taken to hold as many fish as the others do.
left_blank as (
    select
        lines.study_id,
        list(distinct lines.reach order by lines.reach) as reaches,
        count(distinct lines.reach)
        / (count(distinct lines.reach) + len(any_value(walked.reaches))) as share_blank
    from {{ ref('stg_spawners__live_counts') }} as lines
    inner join walked on lines.study_id = walked.study_id
    where
        lines._fault is null and lines.reach != 'all'
        and not list_contains(walked.reaches, lines.reach)
    group by lines.study_id
),

odd as (
    select
        study_id,
        sum(n_fish - n_expected order by reach, day) as n_excess,
        few_names(list(format('{:.0f} on {}', n_fish, day) order by day, reach)) as odd_days
    from ({{ odd_surveys('counts', 'study_id') }}) as found
    group by study_id
),

daily as (
    select * from counts
    qualify count(*) over (partition by study_id, reach) > 2
),

seasons as (
    select
        study_id,
        sum(n_seen order by reach)
        / sum(n_seen / greatest(share_watched, 0.01) order by reach) as share_of_season
    from ({{ season_effort('daily', 'study_id, reach', 10) }}) as by_reach
    where n_seen > 0
    group by study_id
),

judged as (
    select
        studies.*,
        odd.odd_days,
        len(studies.reaches) as n_reaches,
        if(usual.share_lacking > 0, usual.lacking, left_blank.reaches) as uncounted,
        coalesce(nullif(usual.share_lacking, 0), left_blank.share_blank, 0) as share_uncounted,
        len(studies.reaches) + coalesce(len(uncounted), 0) as n_reaches_due,
        coalesce(seasons.share_of_season, 1) * (1 - share_uncounted) as share_watched,
        studies.fish_at_ends > studies.peak / 10 as is_cut_short,
        usual.days_off_peak,
        list_concat(
            caveat_if(
                studies.peak_gap is not null, 'gap_in_season', 'weak',
                format(
                    'Surveys near the peak are {} days apart, from {}.',
                    studies.peak_gap.days,
                    studies.peak_gap.since
                ),
                'low'
            ),
            effort_caveat(
                'place_not_watched', 1 - share_uncounted, false,
                format(
                    'There is no count of {}, which {} {:.0f}% of the fish.',
                    few_names(uncounted),
                    if(usual.share_lacking > 0, 'in other years held', 'may hold'),
                    100 * share_uncounted
                ), 1
            ),
            caveat_if(
                odd.n_excess > 0, 'odd_day', weak_if_it_matters(odd.n_excess, studies.peak),
                format('A count of {} is far above those around it.', odd.odd_days), 'high'
            )
        ) as count_caveats
    from studies
    left join usual on studies.study_id = usual.study_id
    left join left_blank on studies.study_id = left_blank.study_id
    left join odd on studies.study_id = odd.study_id
    left join seasons on studies.study_id = seasons.study_id
)

select
    study_id,
    place,
    n_reaches,
    n_reaches_due,
    share_watched,
    odd_days,
    is_cut_short,
    list_concat(
        count_caveats,
        caveat_if(
            is_cut_short, 'season_cut_short', 'weak',
            'The surveys start late or end early, with many fish present.', 'low'
        ),
        caveat_if(
            peak_gap is null and share_in_gaps >= 0.1, 'gap_in_season', 'weak',
            format('Surveys are {} days apart, from {}.', longest_gap.days, longest_gap.since)
        )
    ) as area_caveats,
    -- A peak count needs only the peak, which one survey on the usual date may catch.
    list_concat(
        count_caveats,
        caveat_if(
            peak_at_end_on is not null, 'season_cut_short', 'weak',
            format('The highest count, on {}, is the first or the last.', peak_at_end_on), 'low'
        ),
        caveat_if(
            not has_clear_peak and days_off_peak > 10, 'season_cut_short', 'weak',
            format(
                'The nearest survey is {:.0f} days from the peak of other years.', days_off_peak
            ),
            'low'
        )
    ) as peak_caveats
from judged
