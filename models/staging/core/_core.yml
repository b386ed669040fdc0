models:
  - name: stg_core__known_settings
    description: One row for each setting that any subject has.
  - name: stg_core__problems
    description: >
      One row for each thing wrong with the basin's contents. An error stops the build.
  - name: stg_core__row_counts
    description: >
      One row for each file. Rows kept are counted afresh, so that the gate can see one go
      missing.
  - name: stg_core__rows_set_aside
    description: One row for each line that is set aside.
  - name: stg_core__setting_problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_core__setting_values
    description: One row for each setting as it holds for the basin, and one for each study with its own value.
  - name: stg_core__settings
    description: One row for each line of a settings file.
