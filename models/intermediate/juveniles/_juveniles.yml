models:
  - name: int_juveniles__ages
    description: One row for each season and scale age of wild fish whose date does not give their brood.
  - name: int_juveniles__effort
    description: >
      One row for each life stage of a trap study, and its year, with the emigrants that it missed
      or has too many.
  - name: int_juveniles__findings
    description: One row for each trap with days or recaptures to look at.
  - name: int_juveniles__fish
    description: >
      One row for each record of juveniles (a P4 event, a day's catch or a sample), with its life
      stage and its brood or migration year. Recaptures stand on the day of their trial's release.
  - name: int_juveniles__growth
    description: One row for each brood of wild fish, with its lengths summed by days since spawning began.
  - name: int_juveniles__ledger
    description: One row for each study, file and outcome of the trap's records.
  - name: int_juveniles__m_arrays
    description: One row for each juvenile run, origin and filled cell of its m-array.
  - name: int_juveniles__release_groups
    description: One row for each juvenile run, with the occasions and distinct histories of each of its origins.
  - name: int_juveniles__sightings
    description: >
      One row for each juvenile run, fish and occasion at which it was seen, up to its removal.
      Sites equally far from the release, and those that `pooled_sites` joins, share a level. Each
      level that saw any of a group's fish is an occasion; the others were not working for it.
  - name: int_juveniles__strata
    description: >
      One row for each study, life stage and stratum, with its Bailey estimate. Weeks are merged
      in order until they have enough recaptures; too few at a season's end join the stratum
      before.
  - name: int_juveniles__trap_days
    description: >
      One row for each study, life stage and day of a trapping season, fished or not. Catch for
      the time not fished is interpolated between the nearest days that were.
  - name: int_juveniles__trap_studies
    description: One row for each trap study, with the life stages that its trap never fished.
  - name: int_juveniles__weekly_variation
    description: >
      One row for each trap study: how its trap's efficiency and marking vary from week to week.
      It draws on that year and earlier ones, so that a new season revises no past figure.
  - name: int_juveniles__tag_returns
    description: >
      One row for each juvenile run and adult site that a release group names: its tagged fish, and
      those that came back there.
