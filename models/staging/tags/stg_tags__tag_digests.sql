with tag_files as (
    select distinct
        tag_code,
        _file
    from {{ ref('stg_tags__reported_events') }}
)

select
    tag_files.tag_code,
    list(files.file) as files,
    hash(
        sum(hash(files.file, files.sha256)),
        {{ digest_of(['stg_core__words', 'stg_shared__aliases', 'stg_tags__reader_sites']) }}
    ) as digest
from tag_files
inner join {{ files_of(tag_report_kinds()) }} as files on tag_files._file = files.file
group by tag_files.tag_code
