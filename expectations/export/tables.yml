- name: The exchange records agree with each other
  query: >
    with records as (
      select
        table_name,
        max(value) filter (field = 'ID') as id,
        max(value) filter (field = 'JuvenileOutmigrantsID') as parent_id,
        max(value) filter (field = 'BestValue') as best_value,
        max(value) filter (field = 'MethodNumber') as method_number,
        list(value order by field) filter (field in ('ContactAgency', 'PopID') or field like '%Year')
          as population_year,
        list(value order by field) filter (is_of_best_value or field = 'ContactAgency') as rivals_share
      from export_cells inner join exchange_fields using (table_name, field)
      group by record, table_name
    )
    select
      id as "ID",
      if(best_value = 'Yes', concat(table_name, rivals_share::varchar), null) as "BestValue",
      table_name || population_year::varchar || method_number as "MethodNumber",
      parent_id is null or parent_id in (select id from records) as "JuvenileOutmigrantsID"
    from records
  expectations:
    - expect_column_values_to_be_unique: {column: ID}
    - expect_column_values_to_be_unique: {column: BestValue}
    - expect_column_values_to_be_unique: {column: MethodNumber}
    - expect_column_values_to_be_in_set: {column: JuvenileOutmigrantsID, value_set: [true]}
