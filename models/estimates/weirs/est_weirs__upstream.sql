{{ compared() }}
with studies as (
    select * from {{ ref('int_weirs__studies') }}
    where is_divided
),

strata as (
    select * from {{ ref('int_weirs__strata') }}
),

pooled as (
    select
        study_id,
        unnest(['chapman', 'weir_count']) as method,
        unnest([
            upstream,
            flagged(
                exact_figure(passed), true, 'minimum',
                'Counts only the fish that were passed at the weir.'
            )
        ]) as figure
    from strata
    where scheme = 'none'
),

-- 3.9, 3.10
stratified as (
    select
        strata.study_id,
        'stratified_chapman' as method,
        if(
            count(*) filter (where strata.has_fish) = 0,
            missing_figure('No fish of known ' || any_value(strata.scheme) || '.'),
            figure_sum(list(strata.upstream order by strata.stratum) filter (where strata.has_fish))
        ) as figure,
        count(*) filter (where strata.has_fish) > 1 as has_strata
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
            missing_figure('No tag run gives the escapement past ' || studies.tag_site || '.'),
            flagged(
                flagged(
                    figure_of(
                        tags.estimate, pow(tags.se, 2), tags.draws, tags.status,
                        if(tags.status_note is null, [], [tags.status_note])
                    ),
                    tags.origin != 'all', 'weak',
                    'The tag run covers only ' || tags.origin || ' fish.'
                ),
                tags.stock != studies.species, 'weak',
                'The tag run may be of another run timing: name it in both sets of files.'
            )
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
            standing_of(tags.status), tags.study_id, tags.origin, tags.method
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

-- A chosen method that has no data is still the preferred one, so that the gap shows.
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
)

select
    with_choice.study_id,
    with_choice.method,
    flagged(
        with_choice.figure,
        studies.unplaced_releases > 0 and with_choice.method not in ('tag_model', 'mark_recapture'),
        'weak', 'Some fish were released on an unknown side of the weir.'
    ) as figure,
    row_number() over (
        partition by with_choice.study_id
        order by
            with_choice.method is distinct from studies.upstream_method,
            with_choice.figure.estimate is null,
            {{ wish(
                'with_choice.method', "['upstream_abundance', 'weir_escapement']",
                'studies.species', '[studies.place]', 'studies'
            ) }} desc,
            with_choice.method = 'weir_count',
            with_choice.figure.status != 'ok',
            -- Stratifying helps only when every stratum has enough recaptures.
            with_choice.method = 'stratified_chapman'
            and not (with_choice.has_strata and with_choice.figure.status = 'ok'),
            list_position(
                ['mark_recapture', 'stratified_chapman', 'chapman', 'tag_model'], with_choice.method
            )
    ) = 1 as is_preferred
from with_choice
inner join studies on with_choice.study_id = studies.study_id
