models:
  - name: stg_juveniles__daily_catch
    description: >
      One row for each line of a daily trap catch file. A blank catch is a day not fished.
  - name: stg_juveniles__dam_returns
    description: One row for each brood's natural-origin adults at the dam where its smolts were counted.
  - name: stg_juveniles__life_stages
    description: One row for each line of a life stages file.
  - name: stg_juveniles__p4_events
    description: One row for each P4 event, read by its programme's conventions.
  - name: stg_juveniles__places
    description: >
      One row for each place, however its name is capitalised or hyphenated, with its commonest
      spelling. Two spellings would otherwise be two traps, each missing the other's days.
  - name: stg_juveniles__problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_juveniles__release_groups
    description: "One row for each line of a release groups file: what a juvenile run's tags stand for."
  - name: stg_juveniles__samples
    description: One row for each juvenile measured or aged outside P4. A fish of no stated origin is wild.
  - name: stg_juveniles__stage_rules
    description: >
      One row for each season of a life stage. A basin's rows for a species replace the built-in
      ones.
  - name: stg_juveniles__trap_strata
    description: >
      One row for each line of a trap strata file. A blank catch is a stratum not fished.
