with runs as (
    select * from {{ ref('int_shared__dam_runs') }}
),

-- A trap's log is of every species, and a line of window counts may be of several.
lines as (
    {% for name, day, species in [
        ('stg_dam__ladder_reads', 'passed_on', '[species]'),
        ('stg_dam__trap_samples', 'collected_on', '[species]'),
        ('stg_dam__trap_rates', 'logged_on', 'null::varchar[]'),
        ('stg_dam__window_counts', 'counted_on', "list_transform(counts, lambda cell: cell['species'])"),
    ] %}
        select
            _file,
            dam,
            {{ day }} as day,
            {{ species }} as of_species,
            {{ (name == 'stg_dam__trap_samples') | lower }} as is_sample,
            {{ 'is_random_sample' if name == 'stg_dam__trap_samples' else 'true' }} as is_random,
            count(*) as n_rows
        from {{ kept(name) }}
        group by all
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

numbered as materialized (
    select
        *,
        row_number() over () as line_id
    from lines
),

judged as (
    select
        numbered._file,
        numbered.n_rows,
        case
            when runs.study_id is null then 'dam of no run'
            when
                numbered.of_species is not null
                and not list_contains(numbered.of_species, runs.species)
                then 'another species'
            when numbered.day not between runs.first_day and runs.last_day or runs.first_day is null
                then 'outside the season'
            when not numbered.is_random then 'diverted by tag code'
            when runs.is_summed and not numbered.is_sample then 'outranked by dam weeks'
            else 'used'
        end as outcome,
        list_position(
            [
                'used', 'diverted by tag code', 'outranked by dam weeks', 'outside the season',
                'another species', 'dam of no run'
            ],
            outcome
        ) as nearness,
        if(nearness <= 3, runs.study_id, null) as study_id,
        row_number() over (partition by numbered.line_id order by nearness, runs.study_id) > 1
            as is_shared
    from numbered
    left join runs on numbered.dam = runs.dam
    qualify outcome = 'used' or not is_shared
)

{{ ledger_of('judged', 'study_id', 'outcome', 'is_shared', 'n_rows') }}
union all
{{ ledger_of(kept('stg_dam__weeks'), 'run_id') }}
