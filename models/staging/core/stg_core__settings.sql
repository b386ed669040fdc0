with given as (
    select
        * replace (keyword(setting) as setting),
        try_cast(
            regexp_replace(value, '^(0,\d+|\d+,\d\d?)$', replace(value, ',', '.')) as double
        ) as amount
    from {{ raw_rows('settings') }}
),

known as (
    select
        *,
        try_cast(split_part(allowed, '..', 1) as double) as minimum,
        try_cast(split_part(allowed, '..', 2) as double) as maximum,
        case when contains(allowed, '|') then string_split(allowed, '|') end as choices
    from {{ ref('stg_core__known_settings') }}
)

select
    given.setting,
    case
        when known.choices is not null then keyword(given.value)
        when contains(known.allowed, '..') then given.amount::varchar
        else given.value
    end as setting_value,
    given.applies_to,
    given._file,
    given._line,
    coalesce(given._fault, case
        when known.setting is null
            then format('There is no setting "{}". The nearest is "{}".', given.setting, (
                select arg_min(other.setting, levenshtein(other.setting, given.setting))
                from known as other
            ))
        when
            not list_contains(known.choices, keyword(given.value))
            or contains(known.allowed, '..') and not coalesce(
                isfinite(given.amount)
                and given.amount between coalesce(known.minimum, given.amount)
                and coalesce(known.maximum, given.amount),
                false
            )
            then
                format('{} cannot be "{}"; it takes {}.', given.setting, given.value, known.allowed)
    end) as _fault,
    null::varchar as _ignored
from given
left join known on given.setting = known.setting
