with tagged as (
    select
        sample_id,
        min(run_id) as run_id
    from {{ ref('est_genetics__tagged_fish') }}
    group by sample_id
),

young as (
    select
        juvenile_id,
        min(left_out_as) as left_out_as
    from {{ ref('est_genetics__parentage') }}
    group by juvenile_id
),

samples as (
    select
        samples.sample_id,
        coalesce(samples.brood_id, tagged.run_id, samples.collection) as study_id,
        case
            when samples.left_out_as is not null then replace(samples.left_out_as, '_', ' ')
            when young.left_out_as is not null then young.left_out_as
            when samples.role = 'tagged' and tagged.run_id is null then 'in no adult run'
            else 'used'
        end as outcome
    from {{ ref('est_genetics__samples') }} as samples
    left join tagged on samples.sample_id = tagged.sample_id
    left join young on samples.sample_id = young.juvenile_id
),

of_samples as (
    {%- for rows, sample in {'sample_rows': 'sample_id', 'parentage': 'offspring_id'}.items() %}
        select
            given._file,
            samples.study_id,
            coalesce(samples.outcome, 'no such sample') as outcome
        from {{ kept('stg_genetics__' ~ rows) }} as given
        left join samples on given.{{ sample }} = samples.sample_id
        {{ 'union all' if loop.first }}
    {%- endfor %}
)

{{ ledger_of('of_samples', 'study_id', 'outcome') }}
union all
{{ ledger_of(
    kept('stg_genetics__redd_estimates'), "concat_ws('_', place, species, 'redds')",
    "if(coalesce(redd_estimate, aerial_estimate) is null, 'no redd estimate', 'used')"
) }}
