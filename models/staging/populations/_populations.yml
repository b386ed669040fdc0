models:
  - name: stg_populations__outside
    description: One row for each line of a file of estimates made elsewhere.
  - name: stg_populations__places
    description: One row for each line of a population places file.
  - name: stg_populations__pools
    description: One row for each line of a pooled populations file.
  - name: stg_populations__problems
    description: >
      One row for each thing wrong with the populations, or with estimates made elsewhere.
  - name: stg_populations__status_rows
    description: One row for each row of a status review's series, and each recovery goal.
