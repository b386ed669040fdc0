models:
  - name: int_spawners__bio_samples
    description: One row for each group of like carcasses at a place that has a section.
  - name: int_spawners__calibrations
    description: >
      One row for each factor measured outside the basin's own surveys. The user's replace WDFW's.
  - name: int_spawners__carcass_effort
    description: "One row for each carcass-tagging study: how much of the season its surveys cover, and its caveats."
  - name: int_spawners__carcass_handlings
    description: One row for each handling of a carcass, with its tag's history and the stratum it is fitted in.
  - name: int_spawners__effort
    description: One row for each study of live counts or tagged carcasses, with the share that was watched.
  - name: int_spawners__findings
    description: >
      Records that reach no spawner total, which would otherwise pass unseen.
  - name: int_spawners__ledger
    description: One row for each study, file and outcome of the counts, tags and samples behind spawner estimates.
  - name: int_spawners__live_curves
    description: "One row for each live-count study, season part and date: the fish in all index reaches together."
  - name: int_spawners__live_effort
    description: "One row for each live-count study: the weeks and reaches that it missed, as caveats of its area and of its peak."
  - name: int_spawners__live_studies
    description: "One row for each live-count study and season part: its fish-days, peak counts and their standing."
  - name: int_spawners__periods
    description: "One row for each carcass-tagging study, fitted stratum and survey: the Jolly-Seber statistics."
  - name: int_spawners__reach_counts
    description: >
      One row for each live-count study, reach and survey. Repeated counts of one day are
      averaged.
  - name: int_spawners__rounds
    description: One row for each day of a carcass-tagging study, with the first day of the round of reaches that it is part of.
  - name: int_spawners__sections
    description: "One row for each section: a species, year, place and season part, which has one method."
  - name: int_spawners__tagged_fish
    description: One row for each group of like fish in a tagging study, with when and where they were recovered.
  - name: int_spawners__tagging_studies
    description: One row for each tagging study, with its settings.
  - name: int_spawners__wire_tags
    description: One row for each kept row of coded-wire tag recoveries, typed or from RMIS, with its outcome.
  - name: int_spawners__mark_rates
    description: One row for each species, hatchery and brood with a mass-mark rate, typed or from RMIS.
