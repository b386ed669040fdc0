with given as (
    select * from {{ raw_rows('genetic_samples') }}
    union all by name
    select
        * exclude (genepop_name, is_named, genepop_population),
        if(is_named, genepop_name, format('{} line {}', _file, _line)) as sample_id,
        format('{} pop {}', _file, genepop_population) as unnamed_collection
    from {{ raw_rows('genepop_genotypes') }}
),

spelt as (
    select
        *,
        coalesce(role, sample_type) as role_as_typed,
        case keyword(coalesce(role, sample_type))
            when 'baseline' then 'reference'
            when 'spawner' then 'carcass'
            when 'smolt' then 'juvenile'
            when 'offspring' then 'juvenile'
            else keyword(coalesce(role, sample_type))
        end as role_name,
        known_sex(sex) as sex_name
    from given
)

select
    sample_id,
    collection,
    unnamed_collection,
    case when role is not null then role_name end as role,
    case when role is null then role_name end as sample_type,
    reporting_unit,
    min(baseline_population) over (partition by keyword(baseline_population))
        as baseline_population,
    species,
    min(place) over (partition by keyword(place)) as place,
    brood_year,
    week,
    sampled_on,
    fork_length_mm,
    known_origin(origin) as origin,
    sex_name as sex,
    age,
    tag_code,
    loci,
    alleles,
    _file,
    _line,
    coalesce(_fault, genotype_fault, case
        when
            role_name not in (
                'reference', 'mixture', 'carcass', 'broodstock', 'juvenile', 'tagged', 'other'
            )
            then format(
                'The role "{}" is not reference, mixture, carcass, broodstock, juvenile, tagged or '
                || 'other.', role_as_typed
            )
        when brood_year not between 1900 and 2200 then 'The brood year needs four digits.'
        when week not between 1 and 54 then 'The week must be from 1 to 54.'
        when fork_length_mm not between 10 and 2000 then 'The length must be from 10 to 2,000 mm.'
        when age not between 0 and 20 then 'The age must be from 0 to 20 years.'
    end) as _fault,
    case
        when
            _fault is null and genotype_fault is null and row_number() over (
                partition by
                    sample_id, collection, role_name, reporting_unit, species, place, brood_year,
                    week, sampled_on, fork_length_mm, origin, sex, age, tag_code, loci, alleles,
                    baseline_population, _fault
                order by _file, _line
            ) > 1
            then 'An exact repeat of another row.'
    end as _ignored
from spelt
