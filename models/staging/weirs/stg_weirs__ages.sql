with ages as (
    select
        *,
        case
            when keyword(age_source) in ('mark', 'tag', 'mark/tag', 'cwt', 'pit', 'vie') then 1
            when keyword(age_source) in ('genetic', 'genetics', 'parentage', 'pbt') then 2
            when keyword(age_source) in ('fin_ray', 'fin', 'dorsal_fin_ray') then 3
            when keyword(age_source) in ('scale', 'scales') then 4
        end as source_rank
    from {{ raw_rows('fish_ages') }}
)

select
    * replace (
        coalesce(_fault, case
            when source_rank is null
                then format('The source "{}" is not tag, genetic, fin ray or scale.', age_source)
            when age not between 1 and 12 then format('A total age of {} cannot be right.', age)
            when brood_year not between 1900 and 2200
                then format('The brood year {} cannot be right.', brood_year)
        end) as _fault
    ),
    case
        when _fault is null and age is null and brood_year is null then 'The sample gave no age.'
    end as _ignored
from ages
