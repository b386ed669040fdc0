{% set population_fields = {
    'PopID': 'pop_id', 'Run': 'run', 'PopFit': 'pop_fit', 'PopFitNotes': 'pop_fit_notes',
    'CommonPopName': 'common_pop_name', 'RecoveryDomain': 'recovery_domain', 'ESU_DPS': 'esu_dps',
    'MajorPopGroup': 'major_pop_group', 'WaterBody': 'water_body',
    'EscapementLat': 'escapement_lat', 'EscapementLong': 'escapement_long',
    'EscapementTiming': 'escapement_timing', 'SmoltEqLocation': 'smolt_eq_location',
    'preference': 'preference', 'jacks': 'keyword(jacks)',
} %}
{% set broodstock_fields = {
    'NOSijH': 'natural_spawned', 'HOSijH': 'hatchery_spawned',
    'NOSejH': 'natural_spawned - natural_jacks_spawned',
    'HOSejH': 'hatchery_spawned - hatchery_jacks_spawned',
    'NOBroodStockRemoved': 'natural_removed',
} %}
with fields as (
    select * from {{ ref('exchange_fields') }}
),

populations as (
    select
        species,
        place,
        {{ field_entries(population_fields) }} as entries,
        _file,
        _line,
        coalesce(_fault, case
            when keyword(jacks) not in ('included', 'excluded')
                then format('Jacks are "included" or "excluded", not "{}".', jacks)
        end) as _fault
    from {{ raw_rows('exchange_populations') }}
),

broodstock as (
    select
        species,
        place,
        year,
        {{ field_entries(broodstock_fields) }} as entries,
        _file,
        _line,
        coalesce(_fault, case
            when
                least(
                    natural_spawned, hatchery_spawned, natural_jacks_spawned,
                    hatchery_jacks_spawned, natural_removed
                ) < 0
                then 'A number of fish cannot be negative.'
            when
                natural_jacks_spawned > natural_spawned or hatchery_jacks_spawned > hatchery_spawned
                then 'The fish spawned include the jacks, so cannot be fewer.'
            when (natural_spawned is null) != (hatchery_spawned is null)
                then 'Give the fish spawned of both origins, with 0 for none.'
        end) as _fault
    from {{ raw_rows('broodstock') }}
),

matched as (
    select
        given.*,
        given.table_name as given_table,
        (
            select min(fields.table_name) from fields
            where lower(fields.table_name) = lower(given.table_name)
        ) as known_table,
        (
            select
                arg_min(
                    { 'field': fields.field, 'is_computed': fields.is_computed },
                    (
                        levenshtein(lower(fields.field), lower(given.field)),
                        fields.version,
                        fields.field
                    )
                )
            from fields
            where coalesce(lower(fields.table_name) = lower(given.table_name), true)
        ) as nearest
    from {{ raw_rows('exchange_values') }} as given
),

single_values as (
    select
        known_table as table_name,
        species,
        place,
        year,
        series,
        [{ 'field': nearest['field'], 'value': value }] as entries,
        _file,
        _line,
        coalesce(_fault, case
            when known_table is null and given_table is not null
                then format('The exchange standard has no table "{}".', given_table)
            when lower(nearest['field']) != lower(field)
                then format(
                    '{} has no field "{}". The nearest is {}.',
                    coalesce(known_table, 'The exchange standard'), field, nearest['field']
                )
            when nearest['is_computed']
                then format('{} is fishway''s to fill, and cannot be supplied.', nearest['field'])
        end) as _fault
    from matched
),

given as (
    select * from single_values
    union all by name
    select * from populations
    union all by name
    select * from broodstock
)

select
    table_name,
    species,
    place,
    try_cast(year as integer) as year,
    series,
    entries,
    _file,
    _line,
    coalesce(_fault, case
        when year not between 1900 and 2200 then format('The year {} cannot be right.', year)
    end) as _fault,
    null::varchar as _ignored
from given
