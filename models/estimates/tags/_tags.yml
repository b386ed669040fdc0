models:
  - name: est_tags__brood_returns
    description: "One row for each dam, species, population, origin and brood year: its returns over all runs."
  - name: est_tags__constant_sites
    description: >
      One row for each run, site and population whose sites differ between years: whether the
      site's fish are the population's, going only by the sites that were watched in every year.
  - name: est_tags__estimates
    description: One row for each estimate from the branch model.
  - name: est_tags__population_escapement
    description: "One row for each run, origin and population or major group: the fish that stopped at its sites, and their share of the run."
  - name: est_tags__population_parts
    description: "One row for each population's females, and its fish of each age: its escapement times a share."
  - name: est_tags__population_sizes
    description: >
      One row for each run, population, origin and sex, with its tagged fish's mean length; and
      for steelhead, the shares that are A-run and B-run.
  - name: est_tags__site_escapement
    description: One row for each run, origin and site, for the fish that passed it and those that stopped.
