with runs as (
    select * from {{ kept('stg_shared__runs') }} as runs
),

totals as (
    select * from {{ kept('stg_tags__run_totals') }} as totals
),

tag_lists as (
    select file from {{ files_of(['tag_list']) }} as files
),

run_references as (
    select
        run_id,
        _file,
        _line
    from totals
    union all
    select
        run_id,
        _file,
        _line
    from {{ kept('stg_tags__detection_priors') }} as priors
)

{{ conflicts(
    'runs', 'run_id',
    "format('The run {} is defined more than once. Give each run its own name.', run_id)"
) }}

union all

select
    'error' as severity,
    _file as file,
    _line as line,
    format('The tag list "{}" is not in the basin. Give its path from the basin folder.', tag_list)
        as message
from runs
where tag_list is not null and tag_list not in (select tag_lists.file from tag_lists)

union all

select
    'warning' as severity,
    min(listed._file) as file,
    null as line,
    format(
        'Lengths in {} are too small to be adults'' in mm, and are taken as {}.',
        few_names(list(distinct listed._file order by listed._file)), listed.length_unit
    ) as message
from {{ kept('stg_tags__listed_tags') }} as listed
semi join runs on listed._file = runs.tag_list and runs.life_stage = 'adult'
where listed.length_unit != 'mm'
group by listed.length_unit

union all

select
    'warning' as severity,
    listed._file as file,
    null as line,
    'Its ages are not freshwater.ocean ages, so the first number is taken for the total age. '
    || 'If that is wrong, give a column total_age.' as message
from {{ kept('stg_tags__listed_tags') }} as listed
where listed.is_total_first
group by listed._file

union all

select
    'warning' as severity,
    file,
    null as line,
    'No run names this tag list, so it is not used.' as message
from tag_lists
where
    not exists (
        select 1 from runs
        where runs.tag_list = tag_lists.file
    )

union all

select
    -- A run with no tag list may be a dam count alone, which needs no network.
    if(runs.tag_list is null, 'warning', 'error') as severity,
    min(runs._file) as file,
    arg_min(runs._line, (runs._file, runs._line)) as line,
    format(
        'The root site {} is in no link of the network that run {} uses, so no site above it '
        || 'is estimated. If one should be, check its spelling, and the links'' network and years.',
        few_names(list_sort(list(distinct runs.root_site))), few_names(list_sort(list(runs.run_id)))
    ) as message
from runs
where
    exists (
        select 1 from {{ kept('stg_shared__links') }} as links
        where runs.network is not null or links.network is null
    )
    and not exists (
        select 1 from {{ ref('stg_shared__run_links') }} as links
        where links.run_id = runs.run_id and runs.root_site in (links.parent, links.child)
    )
group by runs.tag_list is null

union all

select
    'error' as severity,
    _file as file,
    _line as line,
    format('No runs file has a run {}. Check its spelling.', run_id) as message
from run_references
where run_id is not null and run_id not in (select runs.run_id from runs)

union all

{{ conflicts(
    'totals', 'run_id, origin',
    "format('Run {} has more than one total for origin {}. Keep one.', run_id, origin)",
    having='count(distinct [total, total_se]) > 1'
) }}

union all

{{ conflicts(
    kept('stg_tags__review_decisions') ~ ' where run_id is not null', 'run_id, tag_code',
    "format('Tag {} has different review decisions in run {}. Keep one.', tag_code, run_id)",
    having='count(distinct final_site) > 1'
) }}
