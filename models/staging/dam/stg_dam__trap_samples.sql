with lines as (
    select
        * replace (
            coalesce(location, {{ setting('trap_dam', type='varchar') }}) as location,
            try_cast(regexp_extract(spawn_year, '\d{4}') as integer) as spawn_year
        ),
        list_count([genetic_sex, genetic_stock, parentage, scale_age, tag_code]) as n_results
    from {{ raw_rows('trap_database') }}
)

select
    lines.sample_id,
    names.dam,
    {{ species_coded('lines.srr[1]') }} as species,
    -- A steelhead year spans 1 July, and is named for the spring in which its fish spawn.
    coalesce(
        lines.spawn_year,
        {{ spawn_year(species_coded('lines.srr[1]'), 'lines.collected_on') }}
    )::integer as spawn_year,
    lines.collected_on,
    coalesce(aliases.tag_code, if(is_tag_code(lines.tag_code), lines.tag_code, null)) as tag_code,
    lines.tag_code as tag_as_typed,
    case
        when lines.adipose in ('AD', 'yes') then 'hatchery'
        when lines.srr[3] = 'H' then if(lines.adipose = 'no', 'hatchery_no_clip', 'hatchery')
        when lines.srr[3] = 'W' then 'wild'
    end as origin,
    -- A fish diverted into the trap by its tag code was not sampled at random.
    not coalesce(lines.is_diverted, false) as is_random_sample,
    coalesce(lines.is_valid, true) as is_valid,
    coalesce(known_sex(lines.genetic_sex), known_sex(lines.field_sex)) as sex,
    if(lines.fork_length_mm > 0, lines.fork_length_mm, null) as fork_length_mm,
    lines.scale_age,
    try_cast(coalesce(nullif(lines.parent_brood_year, 'NG'), lines.parentage[:4]) as integer)
        as parent_brood_year,
    coalesce(
        nullif(lines.parent_hatchery, 'NG'),
        nullif(regexp_extract(lines.parentage, '^\d{4}-([^-]+)', 1), ''),
        if(lines.parentage ilike 'unassigned%', 'unassigned', null)
    ) as parent_hatchery,
    nullif(lines.genetic_stock, 'NG') as genetic_stock,
    lines.genetic_stock_probability,
    lines.biosample_id,
    lines._file,
    lines._line,
    coalesce(lines._fault, case
        when names.dam is null then {{ unknown_dam('lines.location') }}
        when not regexp_full_match(lines.srr, '[0-9A-Z]{2}[HWU]')
            then format('The SRR "{}" is not a species, run and rear code like 11W.', lines.srr)
        when lines.life_stage is null then 'The life stage is blank.'
        when lines.spawn_year - year(lines.collected_on) not between 0 and 1
            then 'The spawn year is neither the year of collection nor the next.'
    end) as _fault,
    case
        when lines._fault is not null then null
        when lines.life_stage not in ('adult', 'jack') then 'Not a returning adult.'
        -- Laboratory results are added later, so the fullest copy of a record is the newest.
        when
            row_number() over (
                partition by names.dam, lines.sample_id, lines.collected_on, lines._fault
                order by
                    lines.n_results desc, lines.srr asc, lines.tag_code asc, lines.scale_age asc,
                    lines.genetic_sex asc, lines._file asc, lines._line asc
            ) > 1
            then 'Another copy of this record is kept.'
    end as _ignored
from lines
left join {{ ref('stg_dam__dam_names') }} as names on dam_key(lines.location) = names.name_key
left join {{ ref('stg_shared__alias_chains') }} as aliases on lines.tag_code = aliases.alias
