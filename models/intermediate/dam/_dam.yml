models:
  - name: int_dam__ascents
    description: One row for each climb of the ladder, within a run, by a fish that arrived with a tag.
  - name: int_dam__brood_returns
    description: "One row for each dam, species, population, origin and brood year: its returns over all runs."
  - name: int_dam__daily_weeks
    description: One row for each week of a run that is given as daily records, summed as a dam weeks file is.
  - name: int_dam__ladder_histories
    description: One row for each distinct history at the dam of the tags in a fall Chinook run.
  - name: int_dam__population_marks
    description: One row for each population or major group of a run that its sites cover in part, or were down.
  - name: int_dam__population_parts
    description: "One row for each population's females, and its fish of each age: its escapement times a share."
  - name: int_dam__population_samples
    description: One row for each run, origin, population, sex and age.
  - name: int_dam__root_totals
    description: One row for each origin that a tag run fits, for the season and for each week at its dam.
  - name: int_dam__runs
    description: One row for each adult run whose root is a dam with counts, a trap catch or weekly sums.
  - name: int_dam__sampled_fish
    description: One row for each tagged fish of a run that was sampled in its dam's trap, with where it went.
  - name: int_dam__tag_weeks
    description: One row for each week at the dam and furthest site seen, with a run's tags of each origin.
  - name: int_dam__trap_groups
    description: One row for each week, origin, hatchery and age in the trap catch of a fall Chinook run.
  - name: int_dam__trap_samples
    description: One row for each returning adult sampled in a dam's trap.
  - name: int_dam__valid_tags
    description: One row for each tagged fish that is a random sample of a run at its dam.
  - name: int_dam__weeks
    description: One row for each week of a dam run, as the model takes it.
