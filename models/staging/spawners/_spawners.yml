models:
  - name: stg_spawners__age_priors
    description: One row for each line of an age priors file.
  - name: stg_spawners__calibrations
    description: "One row for each line of a survey calibrations file: a factor measured elsewhere."
  - name: stg_spawners__carcass_periods
    description: One row for each line of a carcass periods file.
  - name: stg_spawners__carcass_tags
    description: "One row for each line of a carcass tags file: one handling of a carcass, or of several untagged."
  - name: stg_spawners__censuses
    description: One row for each line of a weir censuses file.
  - name: stg_spawners__coded_wire_tags
    description: One row for each line of a coded-wire tag recoveries file.
  - name: stg_spawners__live_counts
    description: One row for each line of a live counts file.
  - name: stg_spawners__mark_rates
    description: One row for each line of a mass-mark rates file.
  - name: stg_spawners__methods
    description: "One row for each line of a spawner methods file: a place and year, or one stock's part of it."
  - name: stg_spawners__names
    description: "One row for each place, subpopulation or hatchery, however it is capitalised or hyphenated, with the spelling to publish: that of the first kind of file here that has it."
  - name: stg_spawners__period_problems
    description: One row for each identity of the Jolly-Seber statistics that a carcass period breaks.
  - name: stg_spawners__problems
    description: One row for each contradiction within or between the survey files.
  - name: stg_spawners__removals
    description: One row for each line of a weir removals file.
  - name: stg_spawners__subpopulations
    description: >
      One row for each line of a subpopulations file. A row with no species is for every species.
  - name: stg_spawners__weir_tags
    description: "One row for each line of a weir tags file: fish tagged at the weir, recovered above it, or both."
  - name: stg_spawners__rmis_locations
    description: One row for each row of an RMIS locations file.
  - name: stg_spawners__rmis_recoveries
    description: One row for each row of an RMIS recoveries file.
  - name: stg_spawners__rmis_releases
    description: One row for each row of an RMIS releases file.
