{% set studies = ['carcass_periods', 'carcass_tags', 'weir_tags', 'live_counts'] %}
with methods as (
    select * from {{ kept('stg_spawners__methods') }} as methods
),

hierarchy as (
    select * from {{ kept('stg_spawners__subpopulations') }} as hierarchy
),

rates as (
    select * from {{ mass_mark_rates() }} as rates
),

age_priors as (
    select age_prior from {{ kept('stg_spawners__age_priors') }} as own
    union
    select age_prior from {{ ref('published_age_priors') }}
),

method_problems as (
    select
        methods._file,
        methods._line,
        unnest([
            case
                when
                    exists (select 1 from hierarchy) and not exists (
                        select 1 from hierarchy
                        where
                            hierarchy.subpopulation = methods.subpopulation
                            and coalesce(hierarchy.species = methods.species, true)
                    )
                    then format(
                        'The subpopulation {} is in no subpopulations file. Check its spelling.',
                        methods.subpopulation
                    )
            end,
            case
                when methods.age_prior not in (select age_priors.age_prior from age_priors)
                    then format('No age prior is named {}. Check its spelling.', methods.age_prior)
            end,
            {% for hatchery in ['methods.hatchery', 'methods.ventral_hatchery'] %}
                case
                    when
                        {{ hatchery }} is not null and not exists (
                            select 1 from rates
                            where
                                rates.species = methods.species
                                and rates.hatchery = {{ hatchery }}
                        )
                        then format('{} has no mass-mark rates. Add them.', {{ hatchery }})
                end,
            {% endfor %}
            case
                when methods.season_part = 'all' and bool_or(methods.season_part != 'all') over same
                    then 'This place and year is also split by season, so it would count twice.'
            end
        ]) as message
    from methods
    window same as (partition by methods.species, methods.year, methods.place)
),

placed as (
    select
        first_row._file,
        first_row._line,
        case
            when
                first_row.subpopulation = other.subpopulation
                and first_row.population != other.population
                then format('The subpopulation {} is in two populations.', other.subpopulation)
            when
                first_row.subpopulation = other.subpopulation
                and first_row.monitored != other.monitored
                then format('The subpopulation {} is both monitored and not.', other.subpopulation)
            when
                first_row.population = other.population
                and [first_row.stratum, first_row.esu] != [other.stratum, other.esu]
                then format('The population {} is in two strata or units.', other.population)
            when first_row.stratum = other.stratum and first_row.esu != other.esu
                then format('The stratum {} is in two units.', other.stratum)
        end || ' Keep one.' as message
    from hierarchy as first_row
    inner join hierarchy as other
        on
            (first_row._file, first_row._line) > (other._file, other._line)
            and coalesce(first_row.species = other.species, true)
)

select distinct
    'error' as severity,
    _file as file,
    _line as line,
    message
from (
    select * from method_problems
    union all
    select * from placed
) as found
where message is not null

union all

select
    'error' as severity,
    min(_file) as file,
    null as line,
    format('Study {} has both carcass periods and carcass tags. Keep one.', study_id) as message
from {{ kept('stg_spawners__carcass_periods') }} as periods
where study_id in (select tags.study_id from {{ kept('stg_spawners__carcass_tags') }} as tags)
group by study_id

{% for name, keys, values, message in [
    ('carcass_periods', 'study_id, stratum, survey_date', '_file, _line',
        "'Study {}, stratum {} has different rows for {}. Keep one.'"),
    ('censuses', 'species, place, year', '_file, _line',
        "'{} at {} have different censuses in {}. Keep one.'"),
    ('mark_rates', 'species, hatchery, brood_year', '_file, _line',
        "'{} from {} have different mark rates for brood {}. Keep one.'"),
    ('rmis_locations', 'rmis_location', 'keyword(name)',
        "'The RMIS location {} has different names. Keep one.'"),
    ('age_priors', 'age_prior, clip, age', '_file, _line',
        "'The age prior {} has different weights for {} fish of age {}. Keep one.'"),
    ('methods', 'species, place, year, season_part', '_file, _line',
        "'{} at {} in {} (season part: {}) have more than one method. Keep one.'"),
    ('methods', 'species, place, year', 'split_date',
        "'{} at {} have different split dates in {}. Keep one.'"),
] %}
    union all
    {{ disagreements(
        'stg_spawners__' ~ name, keys, values, 'format(' ~ message ~ ', ' ~ keys ~ ')'
    ) }}
{% endfor %}

{% for name in studies %}
    union all
    {{ disagreements(
        'stg_spawners__' ~ name, 'study_id', 'species, year, place',
        "format('Study {} has more than one species, year or place. Give each its own id.', study_id)"
    ) }}
{% endfor %}

{% for name in ['carcass_tags', 'weir_tags'] %}
    union all
    {{ odd_lengths('stg_spawners__' ~ name) }}
{% endfor %}

union all

{% set doubtful %}(
    {% for name, date in [
        ('carcass_periods', 'survey_date'), ('carcass_tags', 'survey_date'),
        ('weir_tags', 'tagged_date'), ('weir_tags', 'recovered_date'),
    ] %}
        select
            _file,
            _line,
            format('{} of {} has a date in {}', study_id, year, year({{ date }})) as name,
            '{} date(s) are far from their study''s year: {}. Check them.' as wording
        from {{ kept('stg_spawners__' ~ name) }} as staged
        where abs(year({{ date }}) - year) > 1
        union all
    {% endfor %}
    select
        max(_file) as _file,
        arg_max(_line, (_file, _line)) as _line,
        format('{} on {}', study_id, survey_date) as name,
        '{} survey(s) have different live counts, which are averaged: {}. If they are of different '
        || 'reaches, name the reaches.' as wording
    from {{ kept('stg_spawners__live_counts') }} as counts
    group by study_id, reach, survey_date
    having count(distinct live) > 1
){% endset %}
{{ one_warning_each(doubtful) }}
