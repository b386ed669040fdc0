models:
  - name: int_juveniles__ages
    description: One row for each season and scale age of wild fish whose date does not give their brood.
  - name: int_juveniles__broods
    description: One row for each brood and quantity that a productivity ratio divides.
  - name: int_juveniles__estimates
    description: One row for each estimate about juveniles or productivity.
  - name: int_juveniles__fish
    description: One row for each record of juveniles (a P4 event, a day's catch or a sample), with its life stage and its brood or migration year.
  - name: int_juveniles__growth
    description: One row for each brood of wild fish, with its lengths summed by days since spawning began.
  - name: int_juveniles__m_arrays
    description: One row for each juvenile run, origin and filled cell of its m-array.
  - name: int_juveniles__productivity
    description: One row for each brood and productivity ratio whose two parts both have data, draw by draw.
  - name: int_juveniles__release_groups
    description: One row for each juvenile run, with the occasions and distinct histories of each of its origins.
  - name: int_juveniles__sightings
    description: One row for each juvenile run, fish and occasion at which it was seen, up to its removal.
  - name: int_juveniles__smolts
    description: "One row for each trap study and life stage (or `all`), and for each hatchery release: its juveniles, and as smolts those of them that survived to the dam."
  - name: int_juveniles__strata
    description: One row for each study, life stage and stratum, with its Bailey estimate.
  - name: int_juveniles__trap_days
    description: One row for each study, life stage and day of a trapping season, fished or not.
  - name: int_juveniles__weekly_variation
    description: One row for each trap study, with how much its trap's efficiency and marking have varied between neighbouring weeks.
  - name: int_juveniles__trap_studies
    description: One row for each trap study, with the life stages that its trap never fished.
