models:
  - name: est_juveniles__broods
    description: >
      One row for each brood and quantity that a productivity ratio divides.
  - name: est_juveniles__emigrants
    description: >
      One row for each estimate of a trap's emigrants, with the doubts that its days show.
  - name: est_juveniles__estimates
    description: >
      One row for each estimate about juveniles or productivity.
  - name: est_juveniles__productivity
    description: >
      One row for each brood and productivity ratio whose two parts both have data, draw by draw.
  - name: est_juveniles__smolts
    description: "One row for each trap study and life stage (or `all`), and for each hatchery release: its juveniles, and as smolts those of them that survived to the dam."
