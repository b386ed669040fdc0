models:
  - name: est_weirs__abundance
    description: One row for each ready-summed mark-recapture study, and for each stratum if it has several.
  - name: est_weirs__age_structure
    description: >
      One row for each study, origin, sex, method and age: its share of the return (3.48 to 3.54).
      A group whose ages cannot be estimated has one row, with no age.
  - name: est_weirs__composition
    description: "One row for each study: its redds, and the preferred estimate of each share, side by side."
  - name: est_weirs__downstream
    description: One row for each study and method of estimating the fish below its weir (3.13 to 3.28).
  - name: est_weirs__escapement
    description: >
      One row for each study, route, origin and sex: fish that entered the tributary (3.30 to
      3.33). Only the preferred route is split by origin and sex.
  - name: est_weirs__figures
    description: One row for each adult indicator and method, with its limits where they are prescribed.
  - name: est_weirs__in_river
    description: One row for each study and route to the fish on its spawning grounds, with one route preferred.
  - name: est_weirs__indicators
    description: One row for each adult indicator and method, in the columns that every estimate has.
  - name: est_weirs__returns
    description: One row for each brood year, origin, sex and age, and for each brood year's total (3.55 to 3.59).
  - name: est_weirs__shares
    description: "One row for each study, sample and share: by origin, sex, size or egg retention (3.1 to 3.6)."
  - name: est_weirs__spawners
    description: One row for each study, method and kind of spawner or ratio to redds (3.34 to 3.47).
  - name: est_weirs__upstream
    description: One row for each study and method of estimating the fish above its weir or tag array.
