models:
  - name: int_shared__ages
    description: One row for each age and each weir record or carcass that has its id, with whether it is used.
  - name: int_shared__antenna_nodes
    description: One row for each antenna of each configuration, with its node; null if left out on purpose.
  - name: int_shared__batch_dates
    description: "One row for each time that stamps a whole tagging file: its fish were released on different days."
  - name: int_shared__branch_studies
    description: One row for each adult run that has a network to spread through.
  - name: int_shared__branches
    description: One row for each branch that a fish entered, named by the furthest site that it reached there.
  - name: int_shared__carcasses
    description: One row for each carcass record and age, with its place, its side of the weir and whether it is a jack.
  - name: int_shared__dam_codes
    description: One row for each code that stands for a dam, with DART's code for that dam.
  - name: int_shared__dam_reads
    description: One row for each read at a dam or in the estuary, with its site's role and its monitor.
  - name: int_shared__dam_runs
    description: One row for each adult run whose root is a dam with counts, a trap catch or weekly sums.
  - name: int_shared__decisions
    description: One row for each review decision, with why it cannot apply if it cannot.
  - name: int_shared__detections
    description: One row for each time that a fish was read or handled, under the one code that stands for it.
  - name: int_shared__doubts
    description: One row for each adult whose final site could well be another, with the reasons.
  - name: int_shared__events
    description: "One row for each passage event: a fish's unbroken series of detections at one node, in a run."
  - name: int_shared__fates
    description: One row for each fish of each run, with its one final site.
  - name: int_shared__fish_digests
    description: One row for each fish, with a digest of all that its detections depend on.
  - name: int_shared__judged_branches
    description: One row for each branch that a fish entered, with what it was doing there and whether it stayed.
  - name: int_shared__judged_events
    description: One row for each passage event, with what the fish was doing and whether the models count it.
  - name: int_shared__mark_recaptures
    description: One row for each ready-summed mark-recapture study and stratum.
  - name: int_shared__marks
    description: >
      One row for each fish. Of several marks the earliest counts.
  - name: int_shared__migrations
    description: >
      One row for each tagged fish of a species whose smolts are studied. Its reads before
      `adult_from` are a smolt's, and `is_barged` says whether it was barged as one.
  - name: int_shared__named_tags
    description: >
      One row for each fish in a run's tag list or, if it has none, among its dam's valid tags. A
      run with neither takes all the fish seen at its root.
  - name: int_shared__node_detections
    description: One row for each detection at a node, timed as truly as the report allows.
  - name: int_shared__path_digests
    description: One row for each fish of any run, with a digest of all that its path depends on.
  - name: int_shared__places
    description: "One row for each place, however its name is capitalised or hyphenated, with the spelling to publish: that of the user's own tables, else the commonest."
  - name: int_shared__read_points
    description: One row for each distinct way that the reports say where a tag was read, with its node.
  - name: int_shared__redd_reaches
    description: >
      One row for each transect that a redd count is owed in a year, with the redds that it usually
      holds, the share of them that its surveys probably saw, and any count that looks mistyped.
  - name: int_shared__redds
    description: >
      One row for each redd, or group of redds, when first seen. An empty survey has a row of
      none.
  - name: int_shared__run_nodes
    description: One row for each node of a run's network, numbered within its site as fish meet them.
  - name: int_shared__run_sites
    description: One row for each site of a run's network, with where it lies on the river.
  - name: int_shared__run_tags
    description: One row for each fish of each run, with when it left the root and the origin it is fitted under.
  - name: int_shared__runs
    description: One row for each run, with its settings.
  - name: int_shared__sampled_fish
    description: One row for each tagged fish of a run that was sampled in its dam's trap, with where it went.
  - name: int_shared__seasons
    description: >
      One row for each adult, with the days from which it would be a kelt and a repeat spawner.
      Both are null for a species that spawns once.
  - name: int_shared__smolt_findings
    description: One warning for each kind of doubt about what became of smolts at the collector dams.
  - name: int_shared__smolt_passages
    description: >
      One row for each tag, year and site that has monitor fates: where the smolt went from there.
      Juvenile runs and river studies read it too, so it is not limited to the study groups' tags.
  - name: int_shared__trap_samples
    description: One row for each returning adult sampled in a dam's trap.
  - name: int_shared__valid_tags
    description: One row for each tagged fish that is a random sample of a run at its dam.
  - name: int_shared__weir_fish
    description: >
      One row for each trapping record and age: where the fish had been and where it went, and whether
      it is a jack, a kelt or a carcass that washed up.
  - name: int_shared__arrivals
    description: One row for each tag seen at a run's root between its dates, with whether it was a smolt among adults.
  - name: int_shared__run_reads
    description: One row for each fish of a run, file and outcome, with the number of its rows of tag events.
  - name: int_shared__tag_rows
    description: One row for each fish and file, with the number of its kept rows of tag events.
