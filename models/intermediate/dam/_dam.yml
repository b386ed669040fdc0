models:
  - name: int_dam__ascents
    description: One row for each climb of the ladder, within a run, by a fish that arrived with a tag.
  - name: int_dam__daily_weeks
    description: One row for each week of a run that is given as daily records, summed as a dam weeks file is.
  - name: int_dam__ladder_histories
    description: One row for each distinct history at the dam of the tags in a fall Chinook run.
  - name: int_dam__tag_weeks
    description: One row for each week at the dam and furthest site seen, with a run's tags of each origin.
  - name: int_dam__trap_groups
    description: One row for each week, origin, hatchery and age in the trap catch of a fall Chinook run.
  - name: int_dam__weeks
    description: >
      One row for each week of a dam run, as the model takes it. A null was not observed; a 0 was.
  - name: int_dam__findings
    description: One row for each warning about a dam run's counts and trap rate.
  - name: int_dam__followed_tags
    description: One row for each tag of a fall Chinook run whose history is searched for fallback.
  - name: int_dam__ledger
    description: One row for each run, file and outcome of a dam's counts, ladder reads, trap log and trapped fish.
  - name: int_dam__odd_days
    description: One row for each window count of a run that is far above its neighbours.
  - name: int_dam__haul_ledger
    description: One row for each run, trap hauls file and outcome, with its rows.
