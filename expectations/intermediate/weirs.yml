- name: Weir tallies can be true
  query: select study_id, scheme, stratum, captured, recaptured from int_weirs__strata
  expectations:
    - expect_compound_columns_to_be_unique: {column_list: [study_id, scheme, stratum]}
    - expect_column_pair_values_a_to_be_greater_than_b:
        {column_A: captured, column_B: recaptured, or_equal: true}

- name: No more marked fish are removed than were marked
  query: >
    select
      coalesce(sum(fish) filter (release_side = 'above' and has_mark), 0) as n_marked,
      coalesce(sum(fish) filter (release_side = 'removed' and side_before = 'above' and recap), 0) as n_removed,
      format(
        '{}: {} recaptured {} with the weir''s mark were removed at {} in {}, but only {} had been passed with it. '
        || 'Export the whole season, or give the weir_marks in an adult methods file.',
        min(_file), n_removed, species, place, year, n_marked
      ) as message
    from int_shared__weir_fish
    where not is_kelt and not is_washed_up
    group by place, species, year
  expectations:
    - expect_column_pair_values_a_to_be_greater_than_b:
        {column_A: n_marked, column_B: n_removed, or_equal: true}

- name: Each weir record and carcass keeps its fish when it is placed and aged
  query: >
    with staged as (
      select _file, fish from stg_weirs__trapping where _fault is null and _ignored is null
      union all
      select _file, fish from stg_weirs__carcasses where _fault is null and _ignored is null
    ),
    described as (
      select _file, fish from int_shared__weir_fish
      union all
      select _file, fish from int_shared__carcasses
    )
    select
      _file, sum(fish) as n_staged,
      (select coalesce(sum(fish), 0) from described where described._file = staged._file) as n_described
    from staged group by _file
  expectations:
    - expect_column_pair_values_to_be_equal: {column_A: n_staged, column_B: n_described}
