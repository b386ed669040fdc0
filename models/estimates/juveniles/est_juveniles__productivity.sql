-- SQLFluff takes a struct's fields for a table's columns.
-- noqa: disable=RF03
with ratios (metric, subgroup, numerator, denominator) as (
    values
    ('smolt_to_adult_return', 'emigrants_to_tributary', 'returns/all', 'emigrants'),
    ('smolt_to_adult_return', 'smolts_to_tributary', 'returns/all', 'smolts'),
    ('smolt_to_adult_return', 'smolts_to_dam', 'returns_to_dam', 'smolts'),
    ('smolt_to_adult_return', 'emigrants_to_dam', 'returns_to_dam', 'emigrants'),
    ('progeny_per_parent', 'total_per_total', 'returns/all', 'spawners/all'),
    ('progeny_per_parent', 'adult_per_adult', 'returns/jack_free', 'spawners/jack_free'),
    ('progeny_per_parent', 'total_per_adult', 'returns/all', 'spawners/jack_free'),
    ('progeny_per_parent', 'female_per_female', 'returns/female', 'spawners/female'),
    ('juveniles_per_spawner', 'emigrants_per_total', 'emigrants', 'spawners_above_trap/all'),
    ('juveniles_per_spawner', 'emigrants_per_adult', 'emigrants', 'spawners_above_trap/jack_free'),
    ('juveniles_per_spawner', 'emigrants_per_female', 'emigrants', 'spawners_above_trap/female'),
    ('juveniles_per_spawner', 'smolts_per_total', 'smolts', 'spawners_above_trap/all'),
    ('juveniles_per_spawner', 'smolts_per_adult', 'smolts', 'spawners_above_trap/jack_free'),
    ('juveniles_per_spawner', 'smolts_per_female', 'smolts', 'spawners_above_trap/female')
),

broods as (
    select * from {{ ref('est_juveniles__broods') }}
),

divided as (
    select
        recruits.species,
        recruits.place,
        recruits.year,
        ratios.metric,
        ratios.subgroup,
        recruits.figure.estimate as numerator,
        parents.figure.estimate as denominator,
        recruits.is_complete and parents.is_complete as is_complete,
        case when ratios.metric = 'smolt_to_adult_return' then spawning.share_of_redds end
            as share_of_redds,
        figure_over(recruits.figure, parents.figure, 'The denominator is zero.') as figure
    from ratios
    inner join broods as recruits on ratios.numerator = recruits.quantity
    inner join broods as parents
        on
            ratios.denominator = parents.quantity
            and recruits.species = parents.species
            and recruits.place = parents.place
            and recruits.year = parents.year
    left join broods as spawning
        on
            spawning.quantity = 'spawners_above_trap/all'
            and recruits.species = spawning.species
            and recruits.place = spawning.place
            and recruits.year = spawning.year
),

judged as (
    select
        * exclude (share_of_redds) replace (
            flagged(
                flagged(
                    figure, not is_complete, 'weak', 'The brood is not complete.',
                    'returns_incomplete'
                ),
                share_of_redds < 1,
                if(share_of_redds < 0.9, 'weak', 'ok'),
                format(
                    'Adults are the whole stream''s, but {:.0f}% of redds were above the trap.',
                    100 * share_of_redds
                ),
                'wrong_fish', 'high', 'A trap below all the redds would mend it.'
            ) as figure
        )
    from divided
)

select
    concat_ws('/', place, species, year) as study_id,
    * exclude (figure),
    'wild' as origin,
    'ratio_on_draws' as method,
    {{ figure_as_estimate('figure') }}
from judged
