with cells as (
    select
        dam,
        counted_on,
        unnest(counts, recursive := true), -- noqa: AL03
        _file,
        _line
    from {{ kept('stg_dam__window_counts') }} as lines
),

-- DART leaves a zero blank. A blank is a zero on a day when the file has some other count.
watched_days as (
    select distinct
        _file,
        dam,
        counted_on
    from cells
    where fish is not null
),

reported as (
    select distinct
        _file,
        dam,
        species,
        is_jacks
    from cells
    where fish is not null
)

select
    cells.dam,
    cells.species,
    cells.counted_on,
    cells.is_jacks,
    coalesce(max(cells.fish), 0) as fish,
    coalesce(max(cells.fish) - min(cells.fish) >= 1, false) as is_disputed,
    max(cells._file) as _file,
    arg_max(cells._line, (cells._file, cells._line)) as _line
from cells
semi join watched_days
    on
        cells._file = watched_days._file and cells.dam = watched_days.dam
        and cells.counted_on = watched_days.counted_on
semi join reported
    on
        cells._file = reported._file and cells.dam = reported.dam
        and cells.species = reported.species and cells.is_jacks = reported.is_jacks
group by all
