{{ compared() }}
with studies as (
    select * from {{ ref('int_weirs__studies') }}
    where is_divided
),

strata as (
    select * from {{ ref('int_weirs__strata') }}
),

-- Pooling is biased where jacks are both marked and found at other rates than adults.
by_size as (
    select
        jacks.study_id,
        jacks.upstream.estimate + adults.upstream.estimate as estimate,
        format(
            'Marked jacks were found at another rate than adults; by size there are {:.0f} fish.',
            jacks.upstream.estimate + adults.upstream.estimate
        ) as seen
    from strata as jacks
    inner join strata as adults on jacks.study_id = adults.study_id and adults.stratum = 'adult'
    where
        jacks.stratum = 'jack'
        and {{ shares_differ(
            'jacks.recaptured', 'jacks.marked', 'adults.recaptured', 'adults.marked'
        ) }}
),

pooled as (
    select
        strata.study_id,
        unnest(['chapman', 'weir_count']) as method,
        unnest([
            with_caveats(strata.upstream, caveat_if(
                by_size.estimate is not null, 'wrong_fish',
                weak_if_it_matters(
                    by_size.estimate - strata.upstream.estimate,
                    strata.upstream.estimate,
                    sqrt(strata.upstream.variance)
                ),
                by_size.seen, if(by_size.estimate > strata.upstream.estimate, 'low', 'high'),
                'Use the figures without jacks.'
            )),
            figure_with(strata.passed, 0, constant_draws(strata.passed), list_concat(
                caveat(
                    'detection_assumed',
                    'minimum',
                    'Counts only the fish that were passed at the weir.',
                    mend
                    := 'Marks, and carcasses or kelts examined for them, would show what it missed.'
                ),
                seasons.caveats
            ))
        ]) as figure
    from strata
    inner join {{ ref('int_weirs__trap_seasons') }} as seasons on strata.study_id = seasons.study_id
    left join by_size on strata.study_id = by_size.study_id
    where strata.scheme = 'none'
),

-- 3.9, 3.10
stratified as (
    select
        strata.study_id,
        'stratified_chapman' as method,
        if(
            count(*) filter (where strata.has_fish) = 0,
            missing_figure('No fish of known ' || any_value(strata.scheme) || '.', 'unknown_kind'),
            figure_sum(list(strata.upstream order by strata.stratum) filter (where strata.has_fish))
        ) as figure,
        count(*) filter (where strata.has_fish) > 1
        and min(strata.recaptured) filter (where strata.has_fish) >= 7 as has_strata
    from strata
    inner join studies on strata.study_id = studies.study_id and strata.scheme = studies.strata
    group by strata.study_id
),

summed_elsewhere as (
    select
        studies.study_id,
        'mark_recapture' as method,
        coalesce(
            abundance.figure,
            missing_figure('No mark-recaptures are named ' || studies.mark_recapture_study || '.')
        ) as figure
    from studies
    left join {{ ref('est_weirs__abundance') }} as abundance
        on studies.mark_recapture_study = abundance.study_id and abundance.subgroup = 'all'
    where studies.mark_recapture_study is not null
),

tag_runs as (
    select
        tags.* exclude (stock),
        runs.stock,
        runs.run_timing
    from {{ ref('est_tags__estimates') }} as tags
    inner join {{ ref('int_shared__runs') }} as runs on tags.study_id = runs.run_id
    where tags.metric = 'site_escapement' and tags.subgroup = 'all'
),

-- Section 3.5.2.1.2
tagged as (
    select
        studies.study_id,
        'tag_model' as method,
        if(
            tags.draws is null,
            missing_figure(concat_ws(
                ' ', 'No tag run gives the escapement past ' || studies.tag_site || '.',
                told_caveats(tags.caveats)[1].seen
            )),
            figure_with(tags.estimate, pow(tags.se, 2), tags.draws, list_concat(
                tags.caveats,
                caveat_if(
                    tags.origin != 'all', 'wrong_fish', 'weak',
                    'The tag run covers only ' || tags.origin || ' fish.', 'low',
                    'Give the run every origin.'
                ),
                caveat_if(
                    tags.stock != studies.species, 'wrong_fish', 'weak',
                    'The tag run may be of another run timing.',
                    mend := 'Name the run in both sets of files.'
                )
            ))
        ) as figure
    from studies
    left join tag_runs as tags
        on
            studies.tag_site = tags.place and studies.year = tags.year
            and species_of(studies.species) = species_of(tags.stock)
            and runs_agree(studies.run_timing, tags.run_timing)
    where studies.tag_site is not null
    qualify row_number() over (
        partition by studies.study_id
        order by
            tags.stock != studies.species, tags.draws is null, tags.origin != 'all',
            standing_of(status_of(tags.caveats)), tags.study_id, tags.origin, tags.method
    ) = 1
),

candidates as (
    select * from pooled
    union all by name
    select * from stratified
    union all by name
    select * from summed_elsewhere
    union all by name
    select * from tagged
),

with_choice as (
    select * from candidates
    union all by name
    select
        studies.study_id,
        studies.upstream_method as method,
        missing_figure('The chosen upstream method has no data.') as figure
    from studies
    anti join candidates
        on studies.study_id = candidates.study_id and studies.upstream_method = candidates.method
    where studies.upstream_method is not null
),

{% set estimate = 'with_choice.figure.estimate' %}
bounded as (
    select
        with_choice.* exclude (figure),
        if(with_choice.method in ('tag_model', 'mark_recapture'), with_choice.method, 'weir')
            as evidence,
        if(with_choice.method = 'weir_count', no_caveats(), list_concat(
            {{ under_count(estimate, 'strata.passed', "'passed at the weir'") }},
            {{ under_count(estimate, 'studies.carcasses_above', "'found dead above the weir'") }}
        )) as shortfalls,
        with_caveats(with_choice.figure, shortfalls) as figure
    from with_choice
    inner join studies on with_choice.study_id = studies.study_id
    left join strata on with_choice.study_id = strata.study_id and strata.scheme = 'none'
),

-- Stratifying helps only when every stratum has enough recaptures.
ranked as (
    {{ ranked_methods(
        'bounded', 'figure', "['upstream_abundance', 'weir_escapement']",
        ['mark_recapture', 'stratified_chapman', 'chapman', 'tag_model'],
        chosen='studies.upstream_method',
        last_resorts=['len(rivals.shortfalls) > 0', "rivals.method = 'weir_count'"],
        ties=['rivals.has_strata is false'],
    ) }}
)

select
    study_id,
    method,
    figure,
    is_preferred
from ({{ cross_checked('ranked', 'figure') }}) as judged
