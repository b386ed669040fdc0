with by_parentage as (
    select distinct
        juvenile_id,
        left_out_as
    from {{ checked('est_genetics__parentage') }}
)

select
    samples.sample_id,
    samples.collection,
    samples.role,
    samples.reporting_unit,
    samples.brood_id as study_id,
    samples.species,
    samples.place,
    samples.brood_year::integer as brood_year,
    samples.week::integer as week,
    samples.fork_length_mm,
    samples.origin,
    samples.sex,
    samples.tag_code,
    samples.n_loci,
    samples.duplicate_of,
    coalesce(samples.left_out_as, by_parentage.left_out_as) as left_out_as,
    samples._file as file,
    samples._line as line
from {{ checked('est_genetics__samples') }} as samples
left join by_parentage on samples.sample_id = by_parentage.juvenile_id
