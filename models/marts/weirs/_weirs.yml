anchors:
  - &study_id {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &place {name: place, data_type: varchar, description: '{{ doc("place") }}'}
  - &origin {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
  - &subgroup {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}

models:
  - name: adult_indicators
    description: >
      One row for each study, metric, origin, subgroup and method, from weirs, redds, carcasses and
      ready-summed mark-recaptures. Filter on `is_preferred` for one figure of each kind.
    constraints:
      - {type: primary_key, columns: [study_id, metric, origin, subgroup, method]}
    columns:
      - *study_id
      - {name: metric, data_type: varchar, description: '{{ doc("metric") }}'}
      - *species
      - *year
      - *place
      - *origin
      - *subgroup
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
      - {name: mean, data_type: double, description: '{{ doc("mean") }}'}
      - {name: se, data_type: double, description: '{{ doc("se") }}'}
      - {name: lower, data_type: double, description: '{{ doc("lower") }}'}
      - {name: upper, data_type: double, description: '{{ doc("upper") }}'}
      - {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
      - {name: status, data_type: varchar, description: '{{ doc("status") }}'}
      - {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
      - {name: closed_form_se, data_type: double, description: "The standard error by the variance equations, which take factors as independent. Prefer `se`."}
      - {name: is_preferred, data_type: boolean, description: "Whether this is the method to report, by the rule or by the adult methods file."}
      - {name: is_complete, data_type: boolean, description: "For a brood-year return, whether every age is in. Null for other metrics."}
      - {name: estimate_id, data_type: varchar, description: '{{ doc("estimate_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: jacks, data_type: varchar, description: '{{ doc("jacks") }}'}

  - name: weir_catch
    description: One row for each trap, day and kind of fish handled, of every species.
    columns:
      - *place
      - {name: trap, data_type: varchar, description: "The trap, as FINS names it."}
      - *species
      - *year
      - {name: trapped_date, data_type: date, description: The day of capture.}
      - {name: origin, data_type: varchar, description: "`wild` or `hatchery`; null if unknown."}
      - {name: sex, data_type: varchar, description: "`female` or `male`; null if unknown."}
      - {name: designation, data_type: varchar, description: "`adult`, `jack` or `mini_jack`, as FINS has it; null if not given."}
      - {name: is_recapture, data_type: boolean, description: Whether FINS flags the fish as caught before.}
      - {name: is_kelt, data_type: boolean, description: Whether the fish was moving downstream.}
      - {name: release_side, data_type: varchar, description: "`above` or `below` the weir, or `removed` from the stream; null if unknown."}
      - {name: fish, data_type: bigint, description: The number of fish.}

  - name: redd_timing
    description: One row for each place, species, year and survey date, with the redds first seen then.
    columns:
      - *place
      - *species
      - *year
      - {name: survey_date, data_type: date, description: The day of the survey.}
      - {name: new_redds, data_type: bigint, description: The redds not seen before.}
      - {name: share_of_redds, data_type: double, description: "Their share of the season's redds. Null if it had none."}
      - {name: cumulative_share, data_type: double, description: "The share of the season's redds seen by this day."}

  - name: size_at_return
    description: One row for each place, species, year, kind of sample, origin and subgroup, with its fork lengths.
    columns:
      - *place
      - *species
      - *year
      - {name: sampled_at, data_type: varchar, description: "`weir` for first captures, `carcass`, or `dam_trap` for a dam's random sample."}
      - *origin
      - {name: subgroup, data_type: varchar, description: "`all`, a sex, `jack` or `adult`, or the month of capture, such as `2024-06`."}
      - {name: n_fish, data_type: bigint, description: The fish measured.}
      - {name: mean_mm, data_type: double, description: The mean fork length.}
      - {name: sd_mm, data_type: double, description: The standard deviation among fish. Null for one fish.}
      - {name: shortest_mm, data_type: double, description: The least fork length.}
      - {name: lower_quartile_mm, data_type: double, description: The length that a quarter of the fish are under.}
      - {name: median_mm, data_type: double, description: The median fork length.}
      - {name: upper_quartile_mm, data_type: double, description: The length that a quarter of the fish are over.}
      - {name: longest_mm, data_type: double, description: The greatest fork length.}

  - name: adult_run_timing
    description: One row for each weir study or site of an adult tag run, origin and subgroup, with the dates of first arrival.
    columns:
      - *study_id
      - *place
      - *species
      - *year
      - *origin
      - {name: subgroup, data_type: varchar, description: "`all`; at a weir `jack` or `adult`; in a tag run of several releases, a release site and year, such as `released at LOOKGC in 2019`."}
      - {name: n_fish, data_type: bigint, description: "The fish that arrived; in a tag run, those detected on the way to their final site."}
      - {name: passed_1_percent_on, data_type: date, description: The first day by which 1% had arrived.}
      - {name: passed_10_percent_on, data_type: date, description: The first day by which 10% had arrived.}
      - {name: passed_50_percent_on, data_type: date, description: The first day by which half had arrived.}
      - {name: passed_90_percent_on, data_type: date, description: The first day by which 90% had arrived.}
      - {name: passed_100_percent_on, data_type: date, description: The day of the last arrival.}
      - {name: median_travel_days, data_type: double, description: "For a tag run, the median days from its root site. Null at a weir."}
