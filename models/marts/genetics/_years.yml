models:
  - name: redd_calibration_years
    description: One row for each year and method of a redd calibration, with the two figures that it relates.
    columns:
      - {name: study_id, data_type: varchar, description: "As in `redd_calibrations`."}
      - {name: species, data_type: varchar, description: "As in `redd_calibrations`."}
      - {name: place, data_type: varchar, description: "The stream."}
      - {name: year, data_type: integer, description: "The spawn year."}
      - {name: method, data_type: varchar, description: "The genetic method."}
      - {name: redd_estimate, data_type: double, description: "Spawners from the redd count."}
      - {name: genetic_estimate, data_type: double, description: "Spawners by the genetic method. Null in a year that is to be converted."}
