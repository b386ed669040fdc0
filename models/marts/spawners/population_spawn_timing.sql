with sections as (
    select
        sections.species,
        sections.year,
        sections.place,
        sections.season_part,
        sections.survey_id,
        coalesce(listed.population, sections.subpopulation) as population
    from {{ checked('int_spawners__sections') }} as sections
    left join {{ kept('stg_spawners__subpopulations') }} as listed
        on
            sections.subpopulation = listed.subpopulation
            and coalesce(sections.species = listed.species, true)
    group by all
),

-- Two studies of one section would count its fish twice, so it has the one that it names, or none.
curves as (
    select
        sections.*,
        studies.study_id,
        studies.fish_days,
        studies.area_caveats
    from sections
    inner join {{ ref('int_spawners__live_studies') }} as studies
        on
            sections.species = studies.species and sections.year = studies.year
            and sections.place = studies.place and sections.season_part = studies.season_part
    where studies.fish_days is not null
    qualify sections.survey_id = studies.study_id or count(*) over (
        partition by sections.species, sections.year, sections.place, sections.season_part
    ) = 1
),

populations as (
    select
        sections.species,
        sections.year,
        sections.population,
        count(curves.study_id) as n_sections,
        string_agg(sections.place, ', ' order by sections.place)
        filter (curves.study_id is null) as uncounted,
        inherited_caveats(
            list(
                part_of(curves.place, curves.fish_days, unsigned_caveats(curves.area_caveats))
                order by curves.place
            ) filter (curves.study_id is not null)
        ) as inherited
    from sections
    left join curves
        on
            sections.species = curves.species and sections.year = curves.year
            and sections.place = curves.place and sections.season_part = curves.season_part
    group by sections.species, sections.year, sections.population
),

judged as (
    select
        *,
        list_concat(inherited, caveat_if(
            uncounted is not null, 'part_missing', 'weak',
            'It lacks the live counts of ' || uncounted || '.', mend := 'Add them.'
        )) as caveats
    from populations
),

counts as (
    {{ weighted_live_counts() }}
),

days as (
    select
        curves.species,
        curves.year,
        curves.population,
        counts.survey_date,
        sum(counts.live order by counts.study_id, counts.season_part) as live,
        sum(counts.weight order by counts.study_id, counts.season_part) as weight
    from curves
    inner join counts
        on curves.study_id = counts.study_id and curves.season_part = counts.season_part
    group by curves.species, curves.year, curves.population, counts.survey_date
),

cumulated as (
    select
        *,
        sum(weight) over (partition by species, year, population order by survey_date) as so_far
    from days
)

select
    cumulated.species,
    cumulated.year,
    cumulated.population,
    cumulated.survey_date,
    cumulated.live,
    cumulated.so_far / nullif(
        max(cumulated.so_far)
            over (partition by cumulated.species, cumulated.year, cumulated.population),
        0
    ) as cumulative_share,
    judged.n_sections,
    status_of(judged.caveats) as status,
    note_of(judged.caveats) as status_note
from cumulated
inner join judged
    on
        cumulated.species = judged.species and cumulated.year = judged.year
        and cumulated.population = judged.population
order by cumulated.species, cumulated.year, cumulated.population, cumulated.survey_date
