models:
  - name: raw_problems
    description: One row for each thing wrong with a file as a whole.
