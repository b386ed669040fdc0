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
            {{ 'is_summed' if loop.first else loop.last }} as is_summed
        from {{ rows }}
        {{ 'union' if not loop.last }}
    {% endfor %}
)

select
    *,
    {{ setting('jolly_seber_model', 'studies.study_id', 'varchar') }} as jolly_seber_model,
    {{ setting('lincoln_petersen_prior', 'studies.study_id', 'varchar') }}
        as lincoln_petersen_prior,
    {{ setting('darroch_method', 'studies.study_id', 'varchar') }} as darroch_method,
    {{ setting('carcass_strata', 'studies.study_id', 'varchar') }} as carcass_strata,
    if(
        is_summed,
        {{ setting('min_summed_period_recaptures', 'studies.study_id') }},
        {{ setting('min_period_recaptures', 'studies.study_id') }}
    ) as min_recaptures
from studies
-- Where a study has both records and sums, the records are used.
qualify
    row_number() over (partition by study_id, tagging order by is_summed, year, place, species) = 1
