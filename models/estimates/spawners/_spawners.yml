models:
  - name: est_spawners__estimates
    description: One row for each estimate from spawning ground surveys.
  - name: est_spawners__totals
    description: >
      One row for each level, species, year, place, metric, origin and subgroup: sections added
      draw by draw, so that a factor which they share shows as correlation.
