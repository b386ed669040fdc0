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
        'Age2Prop to Age11PlusProp' as field,
        case
            when abs(round(sum(number) - 1, 9)) > 0.01
                then format('must add up to 1, not {:.3f}', sum(number))
        end as problem
    from cells
    where table_name = 'NOSA' and regexp_full_match(field, 'Age\w+Prop')
    group by record
)

select * from of_fields
union all
select * from of_conditions
union all
select * from of_ages
