anchors:
  - &study_id {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
  - &run_id {name: run_id, data_type: varchar, description: '{{ doc("run_id") }}'}
  - &metric {name: metric, data_type: varchar, description: '{{ doc("metric") }}'}
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &place {name: place, data_type: varchar, description: '{{ doc("place") }}'}
  - &origin {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
  - &method {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - &status {name: status, data_type: varchar, description: '{{ doc("status") }}'}
  - &status_note {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
  - &estimate {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
  - &mean {name: mean, data_type: double, description: '{{ doc("mean") }}'}
  - &se {name: se, data_type: double, description: '{{ doc("se") }}'}
  - &lower {name: lower, data_type: double, description: '{{ doc("lower") }}'}
  - &upper {name: upper, data_type: double, description: '{{ doc("upper") }}'}
  - &interval_level {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
  - &year {name: year, data_type: integer, description: "The brood year, or the migration year for a species that is counted by it."}
  - &life_stage {name: life_stage, data_type: varchar, description: "The life stage or trapping season; `all` for the whole year."}
  - &stratum {name: stratum, data_type: integer, description: "The stratum's number within its life stage, from 1."}
  - &first_day {name: first_day, data_type: date, description: The first day covered.}
  - &last_day {name: last_day, data_type: date, description: The last day covered.}
  - &days_not_fished {name: days_not_fished, data_type: double, description: "Days, and parts of days, for which catch is filled in."}
  - &filled_catch {name: filled_catch, data_type: double, description: Catch interpolated for the time not fished.}
  - &to_site {name: to_site, data_type: varchar, description: "The site at the end; pooled sites are joined by `+`."}
  - &reach {name: reach, data_type: integer, description: "The reach's number down the chain, from 1."}
  - &n_detected {name: n_detected, data_type: bigint, description: Fish detected at the reach's end.}
  - &date_1_percent {name: date_1_percent, data_type: date, description: The first date by which 1% had passed.}
  - &date_10_percent {name: date_10_percent, data_type: date, description: The first date by which 10% had passed.}
  - &date_50_percent {name: date_50_percent, data_type: date, description: The first date by which 50% had passed.}
  - &date_90_percent {name: date_90_percent, data_type: date, description: The first date by which 90% had passed.}
  - &date_100_percent {name: date_100_percent, data_type: date, description: The first date by which 100% had passed.}
  - &closed_form_se {name: closed_form_se, data_type: double, description: "The standard error by formula, taking the parts as independent; `se` is that of the draws."}

models:
  - name: trap_days
    description: >
      One row for each trap study, life stage and day of its season, fished or not. The catch of a
      stratum, or of a check after several days, is spread evenly.
    constraints: [{type: primary_key, columns: [study_id, life_stage, trap_date]}]
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - *life_stage
      - {name: trap_date, data_type: date, description: The day.}
      - {name: counted_as, data_type: varchar, description: The life stage whose estimate includes these fish.}
      - *stratum
      - {name: share_fished, data_type: double, description: The share of the day fished; null if the trap stopped at an unknown time.}
      - {name: unmarked_catch, data_type: double, description: Unmarked fish caught; null if the trap did not fish.}
      - *filled_catch
      - {name: emigrants, data_type: double, description: "Catch and filled catch, expanded by the stratum's efficiency."}

  - name: trap_strata
    description: >
      One row for each trap study, life stage and stratum, after merging.
    constraints: [{type: primary_key, columns: [study_id, life_stage, stratum]}]
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - *life_stage
      - *stratum
      - *first_day
      - *last_day
      - *days_not_fished
      - {name: unmarked_catch, data_type: bigint, description: Unmarked fish caught.}
      - *filled_catch
      - {name: marked, data_type: bigint, description: Fish released in the efficiency trials that count.}
      - {name: recaptured, data_type: bigint, description: Those of them caught again.}
      - {name: efficiency, data_type: double, description: Recaptures for each mark.}
      - {name: emigrants, data_type: double, description: Bailey's estimate; null without recaptures.}

  - name: emigrant_abundance
    description: >
      One row for each trap study and life stage, and one for the study's total.
    constraints: [{type: primary_key, columns: [study_id, life_stage]}]
    columns:
      - *study_id
      - *species
      - *year
      - {name: year_basis, data_type: varchar, description: "Whether the year is a `brood` or a `migration` year."}
      - *place
      - *life_stage
      - *first_day
      - *last_day
      - *days_not_fished
      - {name: unmarked_catch, data_type: bigint, description: Unmarked fish caught.}
      - {name: emigrants_while_fishing, data_type: double, description: The estimate without any filled catch.}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: emigration_timing
    description: >
      One row for each trap study and life stage, from daily emigrants.
    constraints: [{type: primary_key, columns: [study_id, life_stage]}]
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - *life_stage
      - *date_1_percent
      - *date_10_percent
      - *date_50_percent
      - *date_90_percent
      - *date_100_percent

  - name: juvenile_size
    description: >
      One row for each group of juveniles and each season, month and week in which it was
      measured.
    constraints: [{type: primary_key, columns: [study_id, origin, subgroup, period, period_start]}]
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - *origin
      - {name: subgroup, data_type: varchar, description: "The release group if one is named, else the life stage."}
      - {name: period, data_type: varchar, description: "`season`, `month` or `week`."}
      - {name: period_start, data_type: date, description: "The first of the month, the Monday, or the season's first sample."}
      - {name: n_measured, data_type: bigint, description: Fork lengths taken.}
      - {name: mean_length_mm, data_type: double, description: Their mean.}
      - {name: sd_length_mm, data_type: double, description: Their standard deviation.}
      - {name: min_length_mm, data_type: double, description: The shortest.}
      - {name: median_length_mm, data_type: double, description: Their median.}
      - {name: max_length_mm, data_type: double, description: The longest.}
      - {name: n_weighed, data_type: bigint, description: Measured fish that were also weighed.}
      - {name: mean_weight_g, data_type: double, description: Their mean weight.}
      - {name: mean_condition_factor, data_type: double, description: Their mean Fulton condition factor.}

  - name: reach_survival
    description: >
      One row for each juvenile run, origin and reach between sites that detected its fish.
    constraints: [{type: primary_key, columns: [run_id, origin, from_site, to_site]}]
    columns:
      - *run_id
      - *origin
      - {name: from_site, data_type: varchar, description: "The site at the start; pooled sites are joined by `+`."}
      - *to_site
      - *species
      - {name: year, data_type: integer, description: The run's year.}
      - *reach
      - {name: is_product, data_type: boolean, description: "True for the last reach, whose figure is survival times detection."}
      - {name: n_released, data_type: bigint, description: Fish seen at the reach's start and left in the river.}
      - *n_detected
      - {name: covariances, data_type: "double[]", description: "The estimate's covariance with each reach but the last, in order."}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: cumulative_survival
    description: >
      One row for each juvenile run, origin and site but the last, with survival from release.
    constraints: [{type: primary_key, columns: [run_id, origin, to_site]}]
    columns:
      - *run_id
      - *origin
      - {name: from_site, data_type: varchar, description: The release site.}
      - *to_site
      - *species
      - {name: year, data_type: integer, description: The run's year.}
      - *reach
      - {name: detection_probability, data_type: double, description: "Detection at the site. Its interval is in `estimates`."}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: survival_fit
    description: >
      One row for each juvenile run and origin, with Tests 2 and 3 of its model added together.
    constraints: [{type: primary_key, columns: [run_id, origin]}]
    columns:
      - *run_id
      - *origin
      - {name: n_released, data_type: bigint, description: Tagged fish released.}
      - {name: deviance, data_type: double, description: The tests' likelihood-ratio statistic.}
      - {name: chi_square, data_type: double, description: Their Pearson statistic.}
      - {name: degrees_of_freedom, data_type: integer, description: After sparse cells are pooled; 0 if nothing can be tested.}
      - {name: p_value, data_type: double, description: The chance of so large a Pearson statistic if the model holds.}
      - {name: c_hat, data_type: double, description: Deviance for each degree of freedom.}
      - {name: variance_inflation, data_type: double, description: "The factor applied to variances: c-hat if the p-value is below 0.05, else 1."}

  - name: juvenile_arrivals
    description: >
      One row for each juvenile run, origin and site, with the timing of first detections. Travel
      times that are not above zero are left out.
    constraints: [{type: primary_key, columns: [run_id, origin, site]}]
    columns:
      - *run_id
      - *origin
      - {name: site, data_type: varchar, description: "The site; pooled sites are joined by `+`."}
      - *reach
      - *n_detected
      - *date_1_percent
      - *date_10_percent
      - *date_50_percent
      - *date_90_percent
      - *date_100_percent
      - {name: share_before_transport, data_type: double, description: "At a release group's smolt site, the share that came before its `transport_start`."}
      - {name: median_days_from_release, data_type: double, description: The median travel time from release.}
      - {name: harmonic_mean_days_from_release, data_type: double, description: Its harmonic mean.}
      - {name: median_days_in_reach, data_type: double, description: The median travel time from the site before.}
      - {name: harmonic_mean_days_in_reach, data_type: double, description: Its harmonic mean.}
      - {name: n_timed_in_reach, data_type: bigint, description: Fish seen at both ends of the reach.}
      - {name: share_before_spill, data_type: double, description: "At a release group's smolt site, the share that came before its `spill_start`."}

  - name: productivity
    description: >
      One row for each species, place, brood year and ratio.
    constraints: [{type: primary_key, columns: [species, place, brood_year, metric, variant]}]
    columns:
      - *species
      - *place
      - {name: brood_year, data_type: integer, description: The year in which the parents spawned.}
      - *metric
      - {name: variant, data_type: varchar, description: "Which fish are divided by which; the `subgroup` in `estimates`."}
      - {name: numerator, data_type: double, description: The recruits.}
      - {name: denominator, data_type: double, description: "The spawners, emigrants or smolts that they came from."}
      - {name: is_complete, data_type: boolean, description: "False while an age has yet to return, or where a life stage is missing."}
      - *closed_form_se
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: smolt_equivalents
    description: >
      One row for each trap study and life stage at a place with release groups, and for each
      hatchery release.
    constraints: [{type: primary_key, columns: [study_id, year, place, life_stage]}]
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - *origin
      - *life_stage
      - {name: juveniles, data_type: double, description: The emigrants or the fish released.}
      - *closed_form_se
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note
