- name: Every field of every record follows the exchange standard
  query: >
    select
      count(problem) as n_broken,
      format(
        '  {} {}: {:,} in {}.', field, problem, count(*),
        string_agg(distinct table_name, ', ' order by table_name)
      ) as message
    from export_checks
    inner join (select distinct record, table_name from export_cells) using (record)
    group by field, problem
    order by n_broken desc, field, problem
  expectations:
    - expect_column_values_to_be_between: {column: n_broken, max_value: 0}
