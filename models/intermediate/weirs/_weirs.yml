models:
  - name: int_weirs__age_samples
    description: >
      One row for each study, origin, sex, method, length interval and age, with the fish aged and
      measured. The direct method is a key with one interval. A size class with no aged fish has
      one row, with no interval and no age.
  - name: int_weirs__effort
    description: One row for each season of trapping and each redd total, with the share that was watched.
  - name: int_weirs__findings
    description: Records and choices that could not be tied to a place, a side of a weir or a fish.
  - name: int_weirs__fish
    description: >
      One row for each weir record or carcass of a study, with what it adds to each count. A fish
      caught again moves from one count to another, so a count's term can be negative.
  - name: int_weirs__ledger
    description: One row for each study, file and outcome of the weir, survey, age and harvest records.
  - name: int_weirs__redd_totals
    description: One row for each place or population, species, year and set of transects, with its redds and their caveats.
  - name: int_weirs__strata
    description: One row for each weir study, way of stratifying and stratum, with Chapman's estimate (3.7).
  - name: int_weirs__studies
    description: One row for each place, species and return year with weir or survey records, and its settings.
  - name: int_weirs__trap_seasons
    description: >
      One row for each weir study: how much of the run its records cover, and the caveats of its
      counts and of its shares.
