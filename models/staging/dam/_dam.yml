models:
  - name: stg_dam__dam_names
    description: >
      One row for each code or name that stands for a dam. The basin's own dams outrank the
      seed's.
  - name: stg_dam__dams
    description: One row for each line of a dams file.
  - name: stg_dam__ladder_reads
    description: One row for each read of a tag by a coil in a ladder.
  - name: stg_dam__problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_dam__trap_rates
    description: "One row for each line of a trap's log: a day, or the part of a day at one rate."
  - name: stg_dam__trap_samples
    description: >
      One row for each line of a trap database. NG marks a fish that could not be genotyped.
  - name: stg_dam__weeks
    description: One row for each line of a dam weeks file.
  - name: stg_dam__window_counts
    description: One row for each line of window counts in any layout, with its signed counts as a list.
  - name: stg_dam__window_days
    description: One row for each dam, species and day on which the window was watched, for adults and for jacks.
  - name: stg_dam__trap_hauls
    description: One row for each row of a trap hauls file.
