models:
  - name: int_weirs__abundance
    description: One row for each ready-summed mark-recapture study, and for each stratum if it has several.
  - name: int_weirs__age_samples
    description: One row for each study, origin, sex, method, length interval and age, with the fish aged and measured.
  - name: int_weirs__age_structure
    description: "One row for each study, origin, sex, method and age: its share of the return (3.48 to 3.54)."
  - name: int_weirs__carcasses
    description: One row for each carcass record, placed and aged.
  - name: int_weirs__composition
    description: "One row for each study: its redds, and the preferred estimate of each share, side by side."
  - name: int_weirs__downstream
    description: One row for each study and method of estimating the fish below its weir (3.13 to 3.28).
  - name: int_weirs__escapement
    description: "One row for each study, route, origin and sex: fish that entered the tributary (3.30 to 3.33)."
  - name: int_weirs__figures
    description: One row for each adult indicator and method, with its limits where they are prescribed.
  - name: int_weirs__findings
    description: Records and choices that could not be tied to a place, a side of a weir or a fish.
  - name: int_weirs__fish
    description: One row for each weir record or carcass of a study, with what it adds to each count.
  - name: int_weirs__in_river
    description: One row for each study and route to the fish on its spawning grounds, with one route preferred.
  - name: int_weirs__indicators
    description: One row for each adult indicator and method, in the columns that every estimate has.
  - name: int_weirs__mark_recaptures
    description: One row for each ready-summed mark-recapture study and stratum.
  - name: int_weirs__places
    description: "One row for each place, however its name is capitalised or hyphenated, with the spelling to publish: that of the user's own tables, else the commonest."
  - name: int_weirs__redds
    description: One row for each redd, or group of redds, when first seen.
  - name: int_weirs__returns
    description: One row for each brood year, origin, sex and age, and for each brood year's total (3.55 to 3.59).
  - name: int_weirs__shares
    description: "One row for each study, sample and share: by origin, sex, size or egg retention (3.1 to 3.6)."
  - name: int_weirs__spawners
    description: One row for each study, method and kind of spawner or ratio to redds (3.34 to 3.47).
  - name: int_weirs__strata
    description: One row for each weir study, way of stratifying and stratum, with Chapman's estimate (3.7).
  - name: int_weirs__studies
    description: One row for each place, species and return year with weir or survey records, and its settings.
  - name: int_weirs__upstream
    description: One row for each study and method of estimating the fish above its weir or tag array.
  - name: int_weirs__weir_fish
    description: One row for each trapping record, with its place, its age and where the fish went.
