models:
  - name: stg_river__collections
    description: >
      One row for each line of a bypass collections file. A day that was not sampled has no
      figure.
  - name: stg_river__conditions
    description: One row for each line of a river conditions file.
  - name: stg_river__powerhouse_coefficients
    description: One row for each line of a powerhouse coefficients file.
  - name: stg_river__problems
    description: One row for each thing wrong with how the river studies are set out.
  - name: stg_river__release_sites
    description: One row for each line of a river release sites file.
  - name: stg_river__reservoirs
    description: "One row for each line of a reservoirs file: a pool, or the part of one that shares a flow."
  - name: stg_river__routes
    description: One row for each study, population and site, numbered in the order that fish pass them.
  - name: stg_river__sites
    description: One row for each line of a river sites file.
  - name: stg_river__studies
    description: One row for each line of a river studies file.
