models:
  - name: exchange_entries
    description: >
      One row for each value that the basin supplies to the Coordinated Assessments tables, with the
      records that it is for. `fishway export` takes the most specific.
    columns:
      - {name: table_name, data_type: varchar, description: "The standard's table; null for all."}
      - {name: species, data_type: varchar, description: "The species; null for all."}
      - {name: place, data_type: varchar, description: "The place, population or study group; null for all."}
      - {name: year, data_type: integer, description: "The record's year; null for all."}
      - {name: field, data_type: varchar, description: "The standard's field, or the choice `preference` or `jacks`."}
      - {name: value, data_type: varchar, description: "The value, not yet held to the field's rules."}
      - {name: series, data_type: varchar, description: "The source of the records, such as `weir`; null for all."}
