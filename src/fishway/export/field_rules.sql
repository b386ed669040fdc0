-- One row for each record and rule of the seeds that bears on it. `problem` is null if it is met.
with codes as (
    select
        field,
        list(code order by code) as codes
    from exchange_codes
    group by field
),

cells as (
    select
        export_cells.*,
        rules.type,
        rules.is_required,
        rules.max_length,
        rules.minimum,
        rules.maximum,
        rules.pattern,
        rules.is_of_series,
        codes.codes,
        try_cast(export_cells.value as double) as number
    from export_cells
    inner join exchange_fields as rules
        on export_cells.table_name = rules.table_name and export_cells.field = rules.field
    left join codes on export_cells.field = codes.field
),

of_fields as (
    select
        record,
        field,
        case
            when obstacle is not null then obstacle
            when value is null then if(is_required, 'is required', null)
            when type in ('number', 'integer') and not coalesce(isfinite(number), false)
                then format('must be a number, not "{}"', value)
            when type = 'integer' and number != floor(number)
                then format('must be a whole number, not {}', value)
            when type = 'datetime' and try_cast(value as timestamp) is null
                then format('must be a date such as 2024-06-30, not "{}"', value)
            when number < minimum then format('must be at least {:.0f}, not {}', minimum, value)
            when number > maximum then format('must be at most {:.0f}, not {}', maximum, value)
            when length(value) > max_length
                then format('takes at most {} characters, not {}', max_length, length(value))
            when not list_contains(codes, value)
                then format('cannot be "{}"; it takes {}', value, array_to_string(codes, '; '))
            when not regexp_full_match(value, pattern)
                then format('cannot be "{}"; its form is {}', value, pattern)
        end as problem
    from cells
    where is_required or value is not null or obstacle is not null
),

records as (
    select
        record,
        table_name,
        map(list(field order by field), list(value order by field)) as by_field,
        list(field) filter (value is not null) as filled,
        list(field) filter (obstacle is not null) as hindered
    from export_cells
    group by record, table_name
),

conditions as (
    select
        *,
        string_split(fields, '|') as names
    from exchange_conditions
),

of_conditions as (
    select
        records.record,
        array_to_string(conditions.names, ' or ') as field,
        case
            when conditions.must_be = 'one_of' then if(
                list_contains(string_split(conditions.allowed, '|'), records.by_field[conditions.fields]) = false,
                format(
                    'must be {} when {} is {}', replace(conditions.allowed, '|', ' or '),
                    conditions.when_field, records.by_field[conditions.when_field]
                ),
                null
            )
            when
                (conditions.must_be = 'filled') != list_has_any(records.filled, conditions.names)
                then concat(
                    if(conditions.must_be = 'filled', 'is required', 'must be blank'),
                    ' when ' || conditions.when_field || ' is '
                    || records.by_field[conditions.when_field]
                )
        end as problem
    from records
    inner join conditions
        on
            coalesce(records.table_name = conditions.table_name, true)
            and list_has_all(map_keys(records.by_field), conditions.names)
            and not coalesce(list_has_any(records.hindered, conditions.names), false)
            and (
                conditions.when_field is null
                or list_contains(
                    string_split(conditions.when_values, '|'),
                    records.by_field[conditions.when_field]
                )
            )
),

of_ages as (
    select
        record,
        if(table_name = 'NOSA', 'Age2Prop to Age11PlusProp', 'Age0Prop to Age4PlusProp') as field,
        case
            when abs(round(sum(number) - 1, 9)) > if(table_name = 'JuvenileOutmigrants', 0.02, 0.01)
                then format('must add up to 1, not {:.3f}', sum(number))
        end as problem
    from cells
    where regexp_full_match(field, 'Age\w+Prop')
    group by record, table_name
),

-- These are the rules of the versions that have time series.
in_series as (
    select
        records.*,
        by_field['TimeSeriesID'] as series,
        try_cast(series as double) as series_number,
        [name for name in map_keys(by_field) if name like '%Year'][1] as year_field
    from records
    where by_field['TimeSeriesID'] is not null
),

of_series as (
    select
        record,
        'TimeSeriesID' as field,
        case
            when not (
                series_number between 10000 and 59999 or series_number between 100000 and 209999
                or series_number between 500000 and 599999
            ) then format('{} is in no agency''s range', series)
            when count(distinct table_name) over (partition by series) > 1
                then format('{} is used in more than one table', series)
            when count(*) over (partition by series, by_field[year_field]) > 1
                then format('{} repeats a {}: give each series its own', series, year_field)
        end as problem
    from in_series

    union all

    select
        cells.record,
        cells.field,
        case
            when count(distinct cells.value) over (partition by series, cells.table_name, cells.field) > 1
                then format('must be the same throughout TimeSeriesID {}', series)
        end as problem
    from cells inner join in_series using (record)
    where cells.is_of_series
),

of_populations as (
    select
        record,
        if(listed.species = by_field['CommonName'], 'PopFit', 'PopID') as field,
        case
            when listed.species != by_field['CommonName']
                then format('{} is {}, another species', listed.pop_id, listed.name)
            when listed.is_superpopulation and by_field['PopFit'] != 'Multiple'
                then format('must be Multiple, since {} is a superpopulation', listed.pop_id)
        end as problem
    from in_series
    inner join export_populations as listed on by_field['PopID'] = listed.pop_id
)

select * from of_fields
union all
select * from of_conditions
union all
select * from of_ages
union all
select * from of_series
union all
select * from of_populations
