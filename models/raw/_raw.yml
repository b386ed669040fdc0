models:
  - name: raw_files
    description: One row for each file of the basin.
  - name: raw_history
    description: One row, for the publish to come.
  - name: raw_problems
    description: One row for each thing wrong with a file as a whole.
