models:
  - name: population_means
    description: >
      One row for each population or major group, metric and method: the mean and range over the
      years of its share of the run, heterozygosity or effective breeders. Also a major group's
      genetics by year, and each stock's share of the tagged fish.
    constraints:
      - {type: primary_key, columns: [estimate_id]}
    columns:
      - {name: study_id, data_type: varchar, description: "The series: its level, its stock, and any root site or outside source."}
      - {name: species, data_type: varchar, description: "The species' common name, without its run timing."}
      - {name: run_timing, data_type: varchar, description: '{{ doc("run_timing") }}'}
      - {name: level, data_type: varchar, description: "`population` or `major_group`; `basin` for a stock's share."}
      - {name: place, data_type: varchar, description: "The population or group. For a stock's share, `all`, `detected` or `undetected`."}
      - {name: year, data_type: integer, description: "Null for a mean over years. Otherwise the spawn year, or for breeders the brood year."}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: metric, data_type: varchar, description: "`mean_` and the metric that is averaged."}
      - {name: subgroup, data_type: varchar, description: "The genetic stock, or `all`."}
      - {name: n_figures, data_type: bigint, description: "The figures averaged: one for each population and year."}
      - {name: n_years, data_type: bigint, description: "The years among them."}
      - {name: first_year, data_type: integer, description: "The earliest."}
      - {name: last_year, data_type: integer, description: "The latest."}
      - {name: smallest, data_type: double, description: "The smallest of the figures."}
      - {name: largest, data_type: double, description: "The largest."}
      - {name: method, data_type: varchar, description: "The method of the figures averaged."}
      - {name: estimate, data_type: double, description: "Their unweighted mean."}
      - {name: mean, data_type: double, description: '{{ doc("mean") }}'}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: lower, data_type: double, description: '{{ doc("lower") }}'}
      - {name: upper, data_type: double, description: '{{ doc("upper") }}'}
      - {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
      - {name: estimate_id, data_type: varchar, description: '{{ doc("estimate_id") }}'}
