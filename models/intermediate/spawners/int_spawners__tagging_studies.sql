-- noqa: disable=RF02,ST07
with studies as (
    {% for tagging, rows in [
        ('carcass', ref('int_spawners__periods')),
        ('weir', kept('stg_spawners__weir_tags')),
        ('weir', ref('int_shared__mark_recaptures')),
    ] %}
        select
            study_id,
            species,
            year,
            {{ spelt('place') }} as place,
            '{{ tagging }}' as tagging,
            {{ 'is_summed' if loop.first else loop.last }}
        from {{ rows }}
        {{ 'union' if not loop.last }}
    {% endfor %}
),

effort as (
    select
        study_id,
        caveats
    from {{ ref('int_spawners__carcass_effort') }}
),

lengths as (
    {% for tagging, name, fish in [
        ('carcass', 'carcass_tags', 'carcasses'), ('weir', 'weir_tags', 'fish')
    ] %}
        select
            study_id,
            '{{ tagging }}' as tagging,
            sum({{ fish }}) filter (odd_length is not null) / sum({{ fish }}) as share_odd
        from {{ kept('stg_spawners__' ~ name) }} as records
        group by study_id
        {{ 'union all' if loop.first }}
    {% endfor %}
)

select
    studies.*,
    {{ setting('jolly_seber_model', 'studies.study_id', 'varchar') }} as jolly_seber_model,
    {{ setting('lincoln_petersen_prior', 'studies.study_id', 'varchar') }}
        as lincoln_petersen_prior,
    {{ setting('darroch_method', 'studies.study_id', 'varchar') }} as darroch_method,
    {{ setting('carcass_strata', 'studies.study_id', 'varchar') }} as carcass_strata,
    if(
        is_summed,
        {{ setting('min_summed_period_recaptures', 'studies.study_id') }},
        {{ setting('min_period_recaptures', 'studies.study_id') }}
    ) as min_recaptures,
    list_concat(
        if(tagging = 'carcass', effort.caveats, null),
        caveat_if(
            lengths.share_odd > 0
            and {{ length_limit('[studies.study_id]', 'studies.species') }} > 0,
            'odd_measurement', weak_if_it_matters(lengths.share_odd, 1),
            format(
                '{:.0f}% of the lengths are not in mm, so those fish count whatever their size.',
                100 * lengths.share_odd
            ),
            'high'
        )
    ) as caveats
from studies
left join lengths using (study_id, tagging)
left join effort using (study_id)
-- Where a study has both records and sums, the records are used.
qualify
    row_number() over (partition by study_id, tagging order by is_summed, year, place, species) = 1
