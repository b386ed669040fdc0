with fish as (
    {%- for rows in [placed_trapping(), placed_surveys(kept('stg_weirs__carcasses'))] %}
        select
            _file,
            _line,
            place,
            species,
            year,
            fish,
            cwt_code,
            unnest(list_distinct([upper(id) for id in sample_ids])) as sample_id
        from ({{ rows }}) as placed
        {{ 'union all' if loop.first }}
    {%- endfor %}
),

matches as (
    select
        ages._file,
        ages._line,
        ages.sample_id,
        ages.source_rank,
        fish._file as fish_file,
        fish._line as fish_line,
        fish.fish,
        adult_study_id(fish.place, fish.species, fish.year) as study_id,
        coalesce(ages.age, fish.year - ages.brood_year)::integer as age,
        -- A wire tag's code is that of a whole release. Any other id is one fish's.
        if(upper(fish.cwt_code) = fish.sample_id, fish.fish, 1) as n_fish,
        count(distinct {
            'species': fish.species,
            'year': if(ages.age is null, null, fish.year),
            'place': if(ages.source_rank = 1, null, fish.place)
        }) over (partition by ages._file, ages._line) > 1 as is_ambiguous
    from {{ kept('stg_weirs__ages') }} as ages
    left join fish
        on
            upper(ages.sample_id) = fish.sample_id
            and fish.year = coalesce(ages.year, fish.year)
            and keyword(fish.place) = keyword(coalesce(ages.place, fish.place))
            and coalesce(ages.species in (fish.species, species_of(fish.species)), true)
),

judged as (
    select
        *,
        case
            when fish_file is null then 'no such fish'
            when is_ambiguous then 'several fish have the id'
            when age not between 1 and 12 then 'impossible age'
        end as fault
    from matches
)

select
    _file,
    _line,
    sample_id,
    fish_file,
    fish_line,
    study_id,
    age,
    n_fish,
    coalesce(fault, if(
        source_rank = min(source_rank) over of_row and sum(n_fish) over so_far <= fish,
        'used', 'aged from another source'
    )) as outcome
from judged
window
    of_row as (partition by fish_file, fish_line, fault),
    so_far as (of_row order by source_rank asc, n_fish desc, age asc, _file asc, _line asc)
