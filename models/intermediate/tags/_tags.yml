models:
  - name: int_tags__antenna_nodes
    description: One row for each antenna of each configuration, with its node; null if left out on purpose.
  - name: int_tags__batch_dates
    description: "One row for each time that stamps a whole tagging file: its fish were released on different days."
  - name: int_tags__branch_nodes
    description: One row for each node of a run, parents first, with the prior that the user gives its detection.
  - name: int_tags__branch_studies
    description: One row for each adult run that has a network to spread through.
  - name: int_tags__branches
    description: One row for each branch that a fish entered, named by the furthest site that it reached there.
  - name: int_tags__decisions
    description: One row for each review decision, with why it cannot apply if it cannot.
  - name: int_tags__detections
    description: One row for each time that a fish was read or handled, under the one code that stands for it.
  - name: int_tags__doubts
    description: One row for each adult whose final site could well be another, with the reasons.
  - name: int_tags__estimates
    description: One row for each estimate from the branch model.
  - name: int_tags__events
    description: "One row for each passage event: a fish's unbroken series of detections at one node, in a run."
  - name: int_tags__fates
    description: One row for each fish of each run, with its one final site.
  - name: int_tags__findings
    description: One row for each warning that only a later layer can see.
  - name: int_tags__fish_digests
    description: One row for each fish, with a digest of all that its detections depend on.
  - name: int_tags__given_totals
    description: One row for each origin that a run fits and that has a known total at the root.
  - name: int_tags__histories
    description: One row for each distinct set of nodes at which adults of a run and origin were seen.
  - name: int_tags__judged_branches
    description: One row for each branch that a fish entered, with what it was doing there and whether it stayed.
  - name: int_tags__judged_events
    description: One row for each passage event, with what the fish was doing and whether the models count it.
  - name: int_tags__marks
    description: One row for each fish.
  - name: int_tags__named_tags
    description: One row for each fish in a run's tag list or, if it has none, among its dam's valid tags.
  - name: int_tags__node_detections
    description: One row for each detection at a node, timed as truly as the report allows.
  - name: int_tags__path_digests
    description: One row for each fish of any run, with a digest of all that its path depends on.
  - name: int_tags__population_escapement
    description: "One row for each run, origin and population or major group: the fish that stopped at its sites."
  - name: int_tags__read_points
    description: One row for each distinct way that the reports say where a tag was read, with its node.
  - name: int_tags__run_nodes
    description: One row for each node of a run's network, numbered within its site as fish meet them.
  - name: int_tags__run_sites
    description: One row for each site of a run's network, with where it lies on the river.
  - name: int_tags__run_tags
    description: One row for each fish of each run, with when it left the root and the origin it is fitted under.
  - name: int_tags__runs
    description: One row for each run, with its settings.
  - name: int_tags__seasons
    description: One row for each adult, with the days from which it would be a kelt and a repeat spawner.
  - name: int_tags__site_escapement
    description: One row for each run, origin and site, for the fish that passed it and those that stopped.
