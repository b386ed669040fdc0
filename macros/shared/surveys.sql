{# Survey rows with their place and standing, from the transects table where it lists them. #}
{% macro placed_surveys(surveys) -%}
    select
        surveys.* replace (
            coalesce(places.place, 'Unnamed stream') as place,
            coalesce(transects.transect, surveys.transect) as transect,
            coalesce(surveys.weir_side, transects.weir_side) as weir_side
        ),
        transects.population,
        transects.is_above_trap,
        transects.is_index
    from {{ surveys }} as surveys
    left join {{ ref('stg_weirs__streams') }} as streams
        on
            keyword(surveys.place) = streams.stream_key
            and surveys.tributary_to is not distinct from streams.tributary_to
            and surveys.population_id is not distinct from streams.population_id
    left join {{ kept('stg_weirs__transects') }} as transects
        on
            keyword(surveys.transect) = keyword(transects.transect)
            and if(
                surveys.place is null, transects.is_named_once,
                list_has_any(
                    [keyword(surveys.place), keyword(streams.place)],
                    [keyword(transects.stream), keyword(transects.place)]
                )
            )
    left join {{ ref('int_shared__places') }} as places
        on keyword(coalesce(transects.place, streams.place, surveys.place)) = places.place_key
    qualify row_number() over (
        partition by surveys._file, surveys._line
        order by
            keyword(streams.place) != keyword(transects.stream),
            keyword(surveys.place) != keyword(transects.stream), transects.stream
    ) = 1
{%- endmacro %}

{# Each row's age from its most accurate source: mark or tag, genetics, fin ray, then scale. #}
{% macro best_ages(fish) -%}
    select
        _file,
        _line,
        arg_min(age, (source_rank, age)) as age
    from (
        select
            fish._file,
            fish._line,
            ages.source_rank,
            coalesce(ages.age, fish.year - ages.brood_year)::integer as age
        from (select _file, _line, year, place, unnest(sample_ids) as id from {{ fish }}) as fish
        inner join {{ kept('stg_weirs__ages') }} as ages
            on
                upper(fish.id) = upper(ages.sample_id)
                and fish.year = coalesce(ages.year, fish.year)
                and keyword(fish.place) = keyword(coalesce(ages.place, fish.place))
    )
    where age between 1 and 12
    group by _file, _line
{%- endmacro %}
