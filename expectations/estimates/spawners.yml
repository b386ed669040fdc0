- name: The parts of every spawner total add up to it in every draw
  query: >
    with spawners as (
      select * from est_spawners__estimates where metric = 'spawners' and draws is not null
    ),
    parts as (
      select
        study_id, place, if(subgroup like 'age_%', origin, 'all') as origin,
        case when subgroup like 'age_%' then 'age' when subgroup = 'all' then 'origin' else 'sex' end as split,
        sum_draws(list(draws)) as draws
      from spawners
      where subgroup not like '%ventral_clip%' and (origin, subgroup) != ('all', 'all')
      group by 1, 2, 3, 4
    )
    select
      study_id, place, origin, split,
      list_distance(parts.draws, whole.draws) / (1 + list_max(whole.draws)) as gap
    from parts inner join spawners as whole using (study_id, place, origin)
    where whole.subgroup = 'all'
  expectations:
    - expect_column_values_to_be_between: {column: gap, max_value: 0.000001}
