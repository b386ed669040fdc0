models:
  - name: stg_core__dictionary
    description: >
      One row, with a map from word to meaning for each category. A species' word may name its run
      timing too, which `species_runs` then gives.
  - name: stg_core__known_settings
    description: One row for each setting that any subject has.
  - name: stg_core__life_histories
    description: >
      One row for each stock that gets weir studies. Each value is the stock's own if it has one,
      and else its species'; the basin's outranks the default.
  - name: stg_core__life_history_rows
    description: One row for each line of a life histories file.
  - name: stg_core__preferences
    description: One row for each line of a preferred methods file.
  - name: stg_core__problems
    description: >
      One row for each thing wrong with the basin's contents. An error stops the build.
  - name: stg_core__row_counts
    description: >
      One row for each file. Rows kept are counted afresh, so that the gate can see one go
      missing.
  - name: stg_core__rows_set_aside
    description: One row for each line that is set aside.
  - name: stg_core__run_timings
    description: >
      One row for each stock and stream whose records name a run timing, with the timing if they
      agree.
  - name: stg_core__setting_problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_core__setting_values
    description: One row for each setting as it holds for the basin, and one for each study with its own value.
  - name: stg_core__settings
    description: One row for each line of a settings file.
  - name: stg_core__vocabulary
    description: >
      One row for each line of a vocabulary file, with the known meaning that it leads to.
  - name: stg_core__word_problems
    description: >
      One row for each word of a file that is not understood. The tag reports have a model of
      their own.
  - name: stg_core__words
    description: One row for each known word, fishway's or the basin's.
