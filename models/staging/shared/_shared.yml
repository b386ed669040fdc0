models:
  - name: stg_shared__alias_chains
    description: "One row for each alias, with the code that it leads to in the end: a second tag can be mistyped."
  - name: stg_shared__aliases
    description: One row for each mistyped or second tag, with the code that stands for its fish.
  - name: stg_shared__links
    description: One row for each line of a parent-child table.
  - name: stg_shared__run_links
    description: One row for each link that holds in a run's network and year, whether or not its root reaches it.
  - name: stg_shared__run_populations
    description: >
      One row for each run and each site that is listed for a population of its stock in its year,
      whether or not its network has the site.
  - name: stg_shared__run_sites
    description: >
      One row for each way that a run's root leads to a site. A sound network has one way to each.
  - name: stg_shared__runs
    description: One row for each line of a runs file.
  - name: stg_shared__site_populations
    description: One row for each line of a site populations file.
