select
    group_id,
    year,
    release_site,
    count(*) filter (left_out_for is null) as n_tags,
    count(*) filter (left_out_for is null and assignment = 'T') as n_group_t,
    count(*) filter (left_out_for is null and assignment = 'R') as n_group_r,
    count(left_out_for) as n_left_out,
    n_tags / nullif(sum(n_tags) over (partition by group_id, year), 0) as share_of_group
from {{ checked('int_hydrosystem__fish') }}
group by group_id, year, release_site
order by group_id, year, release_site
