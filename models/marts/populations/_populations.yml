models:
  - name: population_abundance
    description: >
      The official figure: one row for each species, run timing, population, year and origin,
      whichever subject measured it. No two rows overlap, origin `all` aside, so they can be
      summed.
    constraints:
      - {type: primary_key, columns: [species, run_timing, population, year, origin]}
    columns:
      - {name: species, data_type: varchar, description: "The species' common name, without its run timing."}
      - {name: run_timing, data_type: varchar, description: '{{ doc("run_timing") }}'}
      - {name: population, data_type: varchar, description: "The population, as its files name it."}
      - {name: year, data_type: integer, description: "The spawn year."}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: major_group, data_type: varchar, description: "Its major population group, which WDFW calls a stratum."}
      - {name: esu, data_type: varchar, description: "Its evolutionarily significant unit or distinct population segment."}
      - {name: counts, data_type: varchar, description: "`spawners`, or `escapement`, which includes fish that were taken or died before spawning; `mixed` in a sum of both."}
      - {name: jacks, data_type: varchar, description: "`included`, `excluded` or `unspecified`; `mixed` in a sum whose parts differ."}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
      - {name: mean, data_type: double, description: '{{ doc("mean") }}'}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: lower, data_type: double, description: '{{ doc("lower") }}'}
      - {name: upper, data_type: double, description: '{{ doc("upper") }}'}
      - {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
      - {name: estimate_id, data_type: varchar, description: '{{ doc("estimate_id") }}'}
      - {name: place_id, data_type: varchar, description: '{{ doc("place_id") }}'}
      - {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: chosen_because, data_type: varchar, description: "Why this study's figure is the official one, and not another's."}

  - name: group_abundance
    description: >
      One row for each pool, major group or ESU, year and origin: its populations' official
      figures, added draw by draw. It is a minimum in a year when one has no figure.
    constraints:
      - {type: primary_key, columns: [estimate_id]}
    columns:
      - {name: species, data_type: varchar, description: "The species' common name, without its run timing."}
      - {name: run_timing, data_type: varchar, description: '{{ doc("run_timing") }}'}
      - {name: level, data_type: varchar, description: "`pool`, `major_group` or `esu`. The levels overlap, and pools may overlap each other."}
      - {name: place, data_type: varchar, description: "The name of the pool, major group or ESU."}
      - {name: year, data_type: integer, description: "The spawn year."}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: counts, data_type: varchar, description: "`spawners`, or `escapement`, which includes fish that were taken or died before spawning; `mixed` in a sum of both."}
      - {name: jacks, data_type: varchar, description: "`included`, `excluded` or `unspecified`; `mixed` in a sum whose parts differ."}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
      - {name: mean, data_type: double, description: '{{ doc("mean") }}'}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: lower, data_type: double, description: '{{ doc("lower") }}'}
      - {name: upper, data_type: double, description: '{{ doc("upper") }}'}
      - {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
      - {name: estimate_id, data_type: varchar, description: '{{ doc("estimate_id") }}'}
      - {name: place_id, data_type: varchar, description: '{{ doc("place_id") }}'}

  - name: populations
    description: >
      One row for each species, run timing and population.
    constraints:
      - {type: primary_key, columns: [species, run_timing, population]}
    columns:
      - {name: species, data_type: varchar, description: "The species' common name, without its run timing."}
      - {name: run_timing, data_type: varchar, description: '{{ doc("run_timing") }}'}
      - {name: population, data_type: varchar, description: "The population, as its files name it."}
      - {name: major_group, data_type: varchar, description: "Its major population group, which WDFW calls a stratum."}
      - {name: esu, data_type: varchar, description: "Its evolutionarily significant unit or distinct population segment."}
      - {name: pop_id, data_type: varchar, description: "Its PopID in the Coordinated Assessments exchange."}
      - {name: place_id, data_type: varchar, description: '{{ doc("place_id") }}'}
      - {name: is_listed, data_type: boolean, description: "Whether a file defines it. If not, it is a stream that lies in no population, and stands as its own."}
      - {name: sites_differ, data_type: boolean, description: "Whether the sites or streams at which it is counted differ between years."}

  - name: population_status
    description: >
      One row for each population with five years of figures, origin, metric, period and method:
      its abundance over periods of years, and its trend.
    constraints:
      - type: primary_key
        columns: [species, run_timing, population, origin, metric, basis, first_year, last_year, method]
    columns:
      - {name: species, data_type: varchar, description: "The species' common name, without its run timing."}
      - {name: run_timing, data_type: varchar, description: "As in `population_abundance`; a status review's series may also be `late_fall`."}
      - {name: population, data_type: varchar, description: "The population, as its files name it."}
      - {name: origin, data_type: varchar, description: "`wild` or `all`."}
      - {name: metric, data_type: varchar, description: "`abundance`, `geometric_mean`, `geometric_mean_change`, `trend`, `wild_fraction`, `productivity` or `chance_above_goal`."}
      - {name: basis, data_type: varchar, description: "`raw`, from the years' own figures, or `smoothed`, from a model of them."}
      - {name: first_year, data_type: integer, description: "The period's first spawn year; for productivity, the parents'."}
      - {name: last_year, data_type: integer, description: "Its last; for productivity, the year of return."}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
      - {name: mean, data_type: double, description: '{{ doc("mean") }}'}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: lower, data_type: double, description: '{{ doc("lower") }}'}
      - {name: upper, data_type: double, description: '{{ doc("upper") }}'}
      - {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
      - {name: n_years, data_type: integer, description: "The years of the period that have a figure."}

  - name: population_places
    description: >
      One row for each population and each place whose figures are about it: itself, its
      subpopulations and its streams. `network_sites` has its tag sites.
    constraints:
      - type: primary_key
        columns: [species, run_timing, population, place_id]
    columns:
      - {name: species, data_type: varchar, description: "The species' common name, without its run timing."}
      - {name: run_timing, data_type: varchar, description: "As in `populations`."}
      - {name: population, data_type: varchar, description: "As in `populations`."}
      - {name: place_id, data_type: varchar, description: '{{ doc("place_id") }}'}
      - {name: place, data_type: varchar, description: "The place's name."}
      - {name: level, data_type: varchar, description: "`population`, `subpopulation` or `stream`."}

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
