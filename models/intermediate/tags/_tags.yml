models:
  - name: int_tags__branch_nodes
    description: One row for each node of a run, parents first, with the prior that the user gives its detection.
  - name: int_tags__findings
    description: One row for each warning that only a later layer can see.
  - name: int_tags__given_totals
    description: One row for each origin that a run fits and that has a known total at the root.
  - name: int_tags__histories
    description: One row for each distinct set of nodes at which adults of a run and origin were seen.
  - name: int_tags__name_findings
    description: One row for each site or run whose name matches nothing, and may be mistyped.
  - name: int_tags__population_marks
    description: >
      One row for each population or major group of a run whose sites cover it in part
      or differ between years.
  - name: int_tags__population_runs
    description: >
      One row for each run and population that several runs measure in one year, where the run is
      not a whole measure of it. Runs that share no fish are parts, to be added.
  - name: int_tags__population_samples
    description: >
      One row for each run, origin, population, sex and age. A population with no sample has a 0.
  - name: int_tags__population_sites
    description: >
      One row for each adult run and population, with the sites at which its fish enter, and the
      listed sites that only other years' networks have.
  - name: int_tags__effort
    description: One row for each site of an adult run, and one for its season, with the share of the fish that came while it was watched.
  - name: int_tags__ledger
    description: One row for each run, file and outcome of the tag lists and the run totals.
  - name: int_tags__outages
    description: One row for each stretch of an adult run in which a site was down, with what shows it.
  - name: int_tags__remainders
    description: One row for each adult or juvenile run and each kind of fish that it could not place, with their share.
  - name: int_tags__site_days
    description: One row for each adult run, site and day with a read of any tag, with the run's fish that first came then.
  - name: int_tags__origin_counts
    description: The tagged fish of each origin in a run that a dam counted, and what shows whether they are a fair sample of it.
