"""Weirs, transects and populations, from FINS and CDMS exports."""

from __future__ import annotations

import pandas as pd

from fishway.pipeline.direct import DirectBuild

# Carcasses above a weir carry its marks; below it, only those that fell back do.
_MARKED_ABOVE, _MARKED_BELOW, _LEAST_CARCASSES = 0.3, 0.1, 5
_KEPT = "_fault is null and _ignored is null"
_SURVEYS = f"""
    create temp table surveys as
    select
        coalesce(streams.place, records.place) as stream, records.transect, records.species,
        records.population_id, records.weir_side, records.is_marked
    from (
        select place, tributary_to, population_id, transect, species, weir_side, null as is_marked
        from stg_weirs__redds where {_KEPT}
        union all
        select place, tributary_to, population_id, transect, species, weir_side,
            greatest(has_weir_mark, has_left_punch, has_right_punch, has_opercle_tag)
        from stg_weirs__carcasses where {_KEPT}
    ) as records
    left join stg_weirs__streams as streams
        on keyword(records.place) = streams.stream_key
        and records.tributary_to is not distinct from streams.tributary_to
        and records.population_id is not distinct from streams.population_id
    where records.place is not null
"""
_WEIRS = f"""
    select
        trap,
        coalesce(stream, place) as place,
        if(regexp_matches(trap, '(?i)kelt|downstream'), 'downstream', 'upstream') as direction,
        if(
            stream is null, 'From the trap''s name. No survey is of such a stream.',
            'The surveyed stream whose name is most like the trap''s.'
        ) as guessed
    from (select distinct trap, place from stg_weirs__trapping where {_KEPT})
    left join (select distinct stream from surveys)
        on split_part(keyword(stream), '_', 1) = split_part(keyword(place), '_', 1)
        and jaro_winkler_similarity(keyword(stream), keyword(place)) > 0.85
    qualify row_number() over (
        partition by trap
        order by jaro_winkler_similarity(keyword(stream), keyword(place)) desc, stream
    ) = 1
    order by trap
"""
_TRANSECTS = f"""
    with transects as (
        select
            min(stream) as place, min(transect) as transect,
            mode(weir_side order by weir_side) as given,
            min(population_id) as population_id, count(is_marked) as n_examined,
            avg(is_marked::integer) as share_marked
        from surveys where transect is not null group by keyword(stream), keyword(transect)
    ),
    judged as (
        select
            *,
            case
                when n_examined < {_LEAST_CARCASSES} then null
                when share_marked >= {_MARKED_ABOVE} then 'above'
                when share_marked <= {_MARKED_BELOW}
                    and max(share_marked) over (partition by place) >= {_MARKED_ABOVE} then 'below'
            end as by_marks,
            case
                when regexp_matches(transect, '(?i)(above|upstream of) (the )?weir|^weir to')
                    then 'above'
                when regexp_matches(transect, '(?i)(below|downstream of) (the )?weir|mouth to weir')
                    then 'below'
            end as by_name
        from transects
    ),
    weirs as ({_WEIRS}),
    -- A stream with no weir, whose carcasses carry marks, lies above its population's only weir.
    tributaries as (
        select own.place, min(main.place) as weir_place
        from judged as own
        inner join judged as main on own.population_id = main.population_id
        where own.by_marks = 'above' and own.place not in (select place from weirs)
            and main.place in (select place from weirs)
        group by own.place having count(distinct main.place) = 1
    )
    select
        coalesce(weir_place, place) as place, place as stream, transect,
        coalesce(given, if(weir_place is null, by_marks, 'above'), by_name) as weir_side,
        case
            when given is null and weir_place is not null
                then 'Carcasses in its stream carry the marks of a weir.'
            when given is not null then 'The side that its records give.'
            when by_marks is not null then format(
                '{{:.0f}}% of {{}} carcasses had an opercle mark.', 100 * share_marked, n_examined
            )
            when by_name is not null then 'The side is from its name.'
            else 'Nothing shows its side. Leave that blank if the stream has no weir.'
        end as guessed
    from judged left join tributaries using (place) order by all
"""
_POPULATIONS = """
    select
        species, stream as place, mode(population_id order by population_id) as population,
        'The TRT_POPID of its surveys. List the population''s other streams too.' as guessed
    from surveys where population_id is not null and species != 'Unknown'
    group by species, stream order by all
"""


def survey_drafts(build: DirectBuild) -> dict[str, pd.DataFrame]:
    """By the kind of file."""
    for rows in ("redds", "carcasses", "streams", "trapping"):
        build.ref(f"stg_weirs__{rows}")
    build.session.execute(_SURVEYS)
    queries = {"weirs": _WEIRS, "transects": _TRANSECTS, "population_places": _POPULATIONS}
    return {kind: build.session.sql(query).df() for kind, query in queries.items()}
