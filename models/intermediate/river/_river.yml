models:
  - name: int_river__adults
    description: >
      One row for each adult that entered a conversion study's reach. No travel time: it never
      arrived.
  - name: int_river__cohort_m_arrays
    description: One row for each release cohort and filled cell of its m-array.
  - name: int_river__cohort_sightings
    description: One row for each smolt of a release cohort and each site at which it was seen, up to any removal.
  - name: int_river__cohorts
    description: "One row for each release cohort: its travel time, and the river that it met."
  - name: int_river__conditions
    description: One row for each study, dam that it uses and day, with the conditions that the study's fish met.
  - name: int_river__dam_days
    description: One row for each passage study and day of its seasons, with the dam's operations and collection.
  - name: int_river__dams
    description: One row for each study, dam whose conditions it needs, and code that a file may give that dam.
  - name: int_river__doubts
    description: >
      One row for each doubt about a study's year or cohort, with the `share` of a figure by which
      it could move it.
  - name: int_river__downstream_sightings
    description: "Smolts seen below a dam, counted by study, date there, and date at the dam (null: missed)."
  - name: int_river__effort
    description: >
      One row for each year of collections or of adults, and each cohort, with the share that was
      watched.
  - name: int_river__findings
    description: One row for each river study, site or dam that the data do not reach, or reach too widely.
  - name: int_river__fish
    description: One row for each river study and tagged fish of its species, origin, runs and release sites.
  - name: int_river__ledger
    description: Where each row of the river conditions, collections and study files went.
  - name: int_river__life_cycle_m_arrays
    description: One row for each release group and filled cell of its multistate m-array.
  - name: int_river__sightings
    description: One row for each river study, fish, site and year in which the fish was seen or released there.
  - name: int_river__studies
    description: One row for each river study, with its reach and its settings.
