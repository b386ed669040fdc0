models:
  - name: stg_hydrosystem__assignments
    description: One row for each line of a tag assignments file.
  - name: stg_hydrosystem__dam_sites
    description: One row for each line of a dam sites file.
  - name: stg_hydrosystem__dart_monitors
    description: One row for each monitor and period of DART's site configuration.
  - name: stg_hydrosystem__lower_river
    description: One row for each line of a lower river survivals file.
  - name: stg_hydrosystem__monitor_fates
    description: One row for each line of a monitor fates file.
  - name: stg_hydrosystem__recruits
    description: One row for each line of a recruits per spawner file.
  - name: stg_hydrosystem__series_problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_hydrosystem__sites
    description: >
      One row for each site that has a role in the hydrosystem. The basin's rows replace the
      defaults.
  - name: stg_hydrosystem__smolt_ages
    description: One row for each line of a smolt ages file.
  - name: stg_hydrosystem__strata
    description: One row for each line of a stratum sizes file.
  - name: stg_hydrosystem__study_groups
    description: "One row for each line of a study groups file: one group in one migration year."
  - name: stg_hydrosystem__study_problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_hydrosystem__supplied_series
    description: "One row for each line of a survival series: a figure that was estimated elsewhere."
  - name: stg_hydrosystem__transport_counts
    description: One row for each line of a transport counts file.
