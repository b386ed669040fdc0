models:
  - name: stg_exchange__problems
    description: One row for each exchange field that is given two values for the same records.
  - name: stg_exchange__rows
    description: >
      One row for each line of an exchange populations, exchange values or broodstock file, with
      the fields that it supplies. The export judges their values, so a bad one never stops a
      build.
