anchors:
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &origin {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
  - &metric {name: metric, data_type: varchar, description: '{{ doc("metric") }}'}
  - &method {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - &status {name: status, data_type: varchar, description: '{{ doc("status") }}'}
  - &status_note {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
  - &estimate {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
  - &mean {name: mean, data_type: double, description: '{{ doc("mean") }}'}
  - &se {name: se, data_type: double, description: '{{ doc("se") }}'}
  - &lower {name: lower, data_type: double, description: '{{ doc("lower") }}'}
  - &upper {name: upper, data_type: double, description: '{{ doc("upper") }}'}
  - &interval_level {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
  - &group_id {name: group_id, data_type: varchar, description: "The study group, or the group of a supplied series."}
  - &year {name: year, data_type: integer, description: "The year in which the smolts migrated."}
  - &from_place {name: from_place, data_type: varchar, description: "Where the fish are counted from: a dam, a ladder or `release`."}
  - &to_place {name: to_place, data_type: varchar, description: "Where they are counted to. The same as `from_place` for a figure at one place."}
  - &category {name: category, data_type: varchar, description: "`overall`, `T0`, `Tx`, `C0`, `C1`, `C0_C1` or another part of the group; for TIR and D, the in-river category."}
  - &jacks {name: jacks, data_type: varchar, description: "`included`, `excluded` or `not_applicable`."}
  - &returns_incomplete {name: returns_incomplete, data_type: boolean, description: "Whether the figure rests on adults that have not all had time to return."}

models:
  - name: hydrosystem_estimates
    description: >
      One row for each group, migration year, figure and method. `lower` and `upper` are 90% limits.
    constraints:
      - {type: primary_key, columns: [group_id, year, metric, from_place, to_place, category, jacks, method]}
    columns:
      - *group_id
      - *species
      - *origin
      - *year
      - *metric
      - *from_place
      - *to_place
      - *category
      - *jacks
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note
      - {name: lower_80, data_type: double, description: "The lower 80% limit."}
      - {name: upper_80, data_type: double, description: "The upper 80% limit."}
      - {name: lower_95, data_type: double, description: "The lower 95% limit."}
      - {name: upper_95, data_type: double, description: "The upper 95% limit."}
      - {name: adults, data_type: double, description: "The adults behind the figure; for a ratio, the smaller count. Weighted where strata are."}
      - {name: out_of, data_type: double, description: "The denominator of a SAR or other share of fish."}
      - *returns_incomplete
      - {name: against_goal, data_type: varchar, description: "For a complete overall SAR with jacks: `below`, `within` or `above` the goal."}
      - {name: is_significant, data_type: boolean, description: "Whether the 90% limits exclude 1 (TIR and D) or the goal's minimum (SAR)."}

  - name: hydrosystem_means
    description: >
      One row for each series of yearly figures, convention and kind of mean.
    constraints:
      - {type: primary_key, columns: [group_id, metric, from_place, to_place, category, jacks, convention, method]}
    columns:
      - *group_id
      - *species
      - *origin
      - *metric
      - *from_place
      - *to_place
      - *category
      - *jacks
      - {name: convention, data_type: varchar, description: "`complete_years` leaves out years with incomplete returns. `as_reported` keeps them, with the report's limits."}
      - {name: n_years, data_type: integer, description: "The years in the series, zeros included."}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: tir_regression_models
    description: >
      One row for each regression of ln(TIR) and candidate model that could be fitted.
    constraints:
      - {type: primary_key, columns: [regression, model]}
    columns:
      - {name: regression, data_type: varchar, description: "The name that its years were given, or else their origin."}
      - {name: model, data_type: varchar, description: "The terms beside the intercept."}
      - {name: n_years, data_type: integer, description: "The years fitted, over all groups."}
      - {name: aicc, data_type: double, description: "Akaike's criterion for small samples."}
      - {name: delta_aicc, data_type: double, description: "The distance from the best model."}
      - {name: akaike_weight, data_type: double, description: "The model's weight in the average."}

  - name: brood_year_sars
    description: >
      One row for each population and brood year: its SAR, weighted by smolt age, and its productivity.
    constraints:
      - {type: primary_key, columns: [population, brood_year]}
    columns:
      - {name: population, data_type: varchar, description: "The population, as in the smolt ages file."}
      - *species
      - {name: brood_year, data_type: integer, description: "The year in which the parents spawned."}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note
      - *returns_incomplete
      - {name: sar_class, data_type: varchar, description: "The SAR as under 1%, 1% to 2%, or 2% or more."}
      - {name: recruits_per_spawner, data_type: double, description: "Recruits to the spawning grounds for each spawner."}
      - {name: ln_recruits_per_spawner, data_type: double, description: "Its natural logarithm. Null for no recruits."}
      - {name: recruits_from, data_type: varchar, description: "`supplied` in a recruits per spawner file, or from the mart `productivity`."}
      - {name: recruits_status, data_type: varchar, description: "The status of the recruits per spawner. `status` is the SAR's."}

  - name: study_releases
    description: One row for each study group, migration year and release site, with its tags.
    columns:
      - *group_id
      - *year
      - {name: release_site, data_type: varchar, description: "Where the fish were released. Null for listed tags whose reports do not say."}
      - {name: n_tags, data_type: bigint, description: "The tags that count in the group's figures."}
      - {name: n_group_t, data_type: bigint, description: "Those of them that were pre-assigned to be routed like the untagged run."}
      - {name: n_group_r, data_type: bigint, description: "Those that were pre-assigned to go back to the river."}
      - {name: n_left_out, data_type: bigint, description: "Other tags from the site, which `study_fish` gives the reasons for leaving out."}
      - {name: share_of_group, data_type: double, description: "The site's share of the tags that count."}

  - name: study_fish
    description: One row for each study group, migration year and tag.
    columns:
      - *group_id
      - *year
      - {name: tag_code, data_type: varchar, description: '{{ doc("tag_code") }}'}
      - {name: assignment, data_type: varchar, description: "`T`, `R`, or null if the tag was not pre-assigned."}
      - {name: stratum, data_type: varchar, description: "The part of the group that the fish stands for, where parts were tagged unequally."}
      - {name: left_out_for, data_type: varchar, description: "`dead_at_tagging` (flagged as dead, killed or having lost its tag), `too_short`, `too_long`, `no_length` or `earlier_migration`. Null for a fish that counts."}
      - {name: dam_fates, data_type: varchar, description: "A digit for each dam: 0 undetected, 1 returned to the river, 2 transported, 3 removed or unknown, 4 read in the spillway."}
      - {name: seen_in_estuary, data_type: boolean, description: "Whether it was detected below the last dam in its migration year."}
      - {name: found_on_colony, data_type: boolean, description: "Whether its tag was found on a bird colony below the last dam."}
      - {name: outcome, data_type: varchar, description: "`adult`, `jack`, `mini_jack`, `held_over`, `over_age` or `not_returned`."}
      - {name: ocean_age, data_type: integer, description: "Its return year less the migration year. Null if it did not return in a later year."}
      - {name: ladders_passed, data_type: varchar, description: "A digit for each adult site: 1 if it was seen there on its return."}
