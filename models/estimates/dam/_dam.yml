models:
  - name: est_dam__reconstruction
    description: >
      One row for each estimate of a run reconstruction. Its hatchery stocks are subgroups, and no
      run timing.
  - name: est_dam__root_totals
    description: One row for each origin that a tag run fits, for the season and for each week at its dam.
  - name: est_dam__effort
    description: One row for each dam run's season, counts, ladder tags and trap catch, with the share of the fish that they cover.
