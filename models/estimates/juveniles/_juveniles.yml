models:
  - name: est_juveniles__broods
    description: >
      One row for each brood and quantity that a productivity ratio divides. SQLFluff takes a
      struct's fields for a table's columns.
  - name: est_juveniles__estimates
    description: >
      One row for each estimate about juveniles or productivity. SQLFluff takes a struct's fields
      for a table's columns.
  - name: est_juveniles__productivity
    description: >
      One row for each brood and productivity ratio whose two parts both have data, draw by draw.
      SQLFluff takes a struct's fields for a table's columns.
  - name: est_juveniles__smolts
    description: "One row for each trap study and life stage (or `all`), and for each hatchery release: its juveniles, and as smolts those of them that survived to the dam."
