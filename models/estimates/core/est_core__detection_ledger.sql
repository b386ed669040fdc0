with run_reads as (
    select * from {{ checked('int_shared__run_reads') }}
    where outcome = 'used' or not is_shared
),

named as (
    select
        null::varchar as study_id,
        null::varchar as tag_code
    where false
    {% for name in of_all_subjects('tagged') %}
        union
        select
            study_id,
            tag_code
        from {{ ref(name) }}
    {% endfor %}
),

-- A study that is no run uses every row of its tags.
tagged as (
    select
        named.*,
        named.study_id = min(named.study_id) over (partition by named.tag_code) as is_first
    from named
    anti join {{ ref('int_shared__run_tags') }} as fish
        on named.study_id = fish.run_id and named.tag_code = fish.tag_code
    where named.study_id is not null and named.tag_code is not null
),

of_runs as (
    select run_reads.* from run_reads
    anti join tagged on run_reads.tag_code = tagged.tag_code and run_reads.outcome != 'used'
),

claimed as (
    select
        tag_code,
        _file,
        sum(n_rows) as n_rows
    from of_runs
    where not is_shared
    group by all
),

of_tags as (
    select
        tagged.study_id,
        tags._file,
        tags.n_rows,
        if(tagged.is_first is false, 0, tags.n_rows - coalesce(claimed.n_rows, 0)) as n_own
    from {{ ref('int_shared__tag_rows') }} as tags
    left join claimed on tags.tag_code = claimed.tag_code and tags._file = claimed._file
    left join tagged on tags.tag_code = tagged.tag_code
)

{{ ledger_of('of_runs', 'run_id', 'outcome', 'is_shared', 'n_rows') }}
union all
{{ ledger_of(
    '(from of_tags where n_own > 0)', 'study_id',
    "if(study_id is null, 'tag in no study', 'used')", n_rows='n_own'
) }}
union all
{{ ledger_of(
    '(from of_tags where study_id is not null and n_own < n_rows)', 'study_id',
    is_shared='true', n_rows='n_rows - n_own'
) }}
