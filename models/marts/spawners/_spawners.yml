anchors:
  - &study_id {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &place {name: place, data_type: varchar, description: '{{ doc("place") }}'}
  - &method {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - &estimate {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
  - &mean {name: mean, data_type: double, description: '{{ doc("mean") }}'}
  - &se {name: se, data_type: double, description: '{{ doc("se") }}'}
  - &lower {name: lower, data_type: double, description: '{{ doc("lower") }}'}
  - &upper {name: upper, data_type: double, description: '{{ doc("upper") }}'}
  - &interval_level {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
  - &status {name: status, data_type: varchar, description: '{{ doc("status") }}'}
  - &status_note {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}

models:
  - name: spawner_abundance
    description: >
      One row for each level, species, year, place, metric, origin and subgroup: spawners from
      surveys, and their hatchery and female shares. Above the section, draws are in `draws`.
    constraints:
      - {type: primary_key, columns: [level, species, year, place, metric, origin, subgroup]}
    columns:
      - {name: level, data_type: varchar, description: "`section`, `subpopulation`, `population`, `stratum` or `esu`."}
      - *species
      - *year
      - *place
      - {name: metric, data_type: varchar, description: '{{ doc("metric") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: subgroup, data_type: varchar, description: "`all`, `female`, `male`, or a total age such as `age_4`. Where there are ventral clips, also `ventral_clip` and `without_ventral_clip`, each by age too, as in `ventral_clip_age_4`."}
      - *study_id
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: jacks, data_type: varchar, description: "`included`, `excluded` by a limit on length, or `mixed` where its sections differ."}

  - name: jolly_seber_models
    description: >
      One row for each carcass-tagging study and Jolly-Seber model: its carcasses, fit and rank.
    constraints:
      - {type: primary_key, columns: [study_id, method]}
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note
      - {name: bayesian_p, data_type: double, description: "The posterior predictive p-value; near 0, the model fits badly. Of strata fitted apart, the least."}
      - {name: effective_parameters, data_type: double, description: "The mean deviance less the deviance at the mean fitted values."}
      - {name: dic, data_type: double, description: "The deviance information criterion."}
      - {name: delta_dic, data_type: double, description: "The DIC less the study's lowest."}
      - {name: dic_weight, data_type: double, description: "The model's share of the evidence."}
      - {name: is_selected, data_type: boolean, description: "Whether this model goes on to spawner totals."}

  - name: carcass_period_statistics
    description: >
      One row for each carcass-tagging study, fitted stratum and survey: the Jolly-Seber statistics
      before pooling, and the classical bias-corrected estimates.
    constraints:
      - {type: primary_key, columns: [study_id, stratum, period]}
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - {name: stratum, data_type: varchar, description: "`all` unless strata are fitted apart."}
      - {name: period, data_type: bigint, description: "The survey's number, from 1."}
      - {name: survey_date, data_type: date, description: "The day of the survey."}
      - {name: pooled_period_start, data_type: date, description: "The first survey of the period in which this one was fitted."}
      - {name: caught, data_type: bigint, description: "Carcasses handled (n)."}
      - {name: marked, data_type: bigint, description: "Those already tagged (m)."}
      - {name: unmarked, data_type: bigint, description: "Those handled for the first time (u)."}
      - {name: released, data_type: bigint, description: "Those put back with a tag (R)."}
      - {name: lost_on_capture, data_type: bigint, description: "Those not put back (l)."}
      - {name: recaptured_later, data_type: bigint, description: "Of those released, the ones found again (r)."}
      - {name: missed, data_type: bigint, description: "Tags seen before and after this survey, and not on it (z)."}
      - {name: tagged_present, data_type: double, description: "Tagged carcasses in the river before the survey. Null for the last."}
      - {name: carcasses_present, data_type: double, description: "All carcasses in the river before the survey. Null with no recapture."}
      - {name: persistence, data_type: double, description: "The share that remains until the next survey. This estimate can exceed 1."}

  - name: tagging_assumptions
    description: >
      One row for each test of a tagging study's records, or each recovery model ranked. A test with
      too few fish has no row.
    columns:
      - *study_id
      - {name: tagging, data_type: varchar, description: "`carcass` or `weir`."}
      - {name: test, data_type: varchar, description: "`selectivity`, `complete_mixing`, `equal_proportions` or `spatial_mixing`."}
      - {name: traits, data_type: varchar, description: "What recovery depends on in this selectivity model, or `none`."}
      - {name: aicc, data_type: double, description: "The selectivity model's AICc."}
      - {name: delta_aicc, data_type: double, description: "Its AICc less the lowest."}
      - {name: aicc_weight, data_type: double, description: "Its share of the evidence."}
      - {name: chi_square, data_type: double, description: "Pearson's statistic, after pooling thin strata."}
      - {name: degrees_of_freedom, data_type: integer, description: "The pooled strata less 1."}
      - {name: p_value, data_type: double, description: "The chi-square test's p-value."}
      - {name: is_failed, data_type: boolean, description: "A p-value below 0.05, or the best selectivity model where `none` is 2 or more behind it."}

  - name: spawn_timing
    description: >
      One row for each live-count study, season part and survey.
    constraints:
      - {type: primary_key, columns: [study_id, season_part, survey_date]}
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - {name: season_part, data_type: varchar, description: "`all`, or the `early` or `late` stock."}
      - {name: survey_date, data_type: date, description: "The day of the survey."}
      - {name: live, data_type: double, description: "Live spawners in the index reaches."}
      - {name: cumulative_share, data_type: double, description: "The share of the season's spawners counted by this survey. Null if none was seen."}

  - name: population_spawn_timing
    description: >
      One row for each species, year, population and day on which one of its sections was surveyed.
    constraints:
      - {type: primary_key, columns: [species, year, population, survey_date]}
    columns:
      - *species
      - *year
      - {name: population, data_type: varchar, description: "The population; the subpopulation itself if it is in none."}
      - {name: survey_date, data_type: date, description: "The day of the surveys."}
      - {name: live, data_type: double, description: "Live spawners in the index reaches of the sections surveyed that day."}
      - {name: cumulative_share, data_type: double, description: "The share of the season's spawners counted by this day, over all sections. Null if none was seen."}
      - {name: n_sections, data_type: bigint, description: "The sections whose counts are pooled."}
      - *status
      - *status_note

  - name: redd_distribution
    description: >
      One row for each species, year, place, transect and square of 0.01 degrees that has redds.
    columns:
      - *species
      - *year
      - *place
      - {name: transect, data_type: varchar, description: "The surveyed reach, if named."}
      - {name: latitude, data_type: double, description: "The middle of the square. Null for redds with no coordinates."}
      - {name: longitude, data_type: double, description: "The middle of the square. Null for redds with no coordinates."}
      - {name: redds, data_type: bigint, description: "New redds over the season."}
      - {name: share_of_place, data_type: double, description: "Their share of the place's redds that year."}

  - name: coded_wire_tag_recoveries
    description: >
      One row for each species, year, population, release basin and hatchery: coded-wire tags from
      the spawning grounds, not expanded.
    columns:
      - *species
      - *year
      - {name: population, data_type: varchar, description: "Where the tags were recovered; the place itself if it is in no population."}
      - {name: release_basin, data_type: varchar, description: "Where the fish were released."}
      - {name: hatchery, data_type: varchar, description: "Where they were reared, if given."}
      - {name: recoveries, data_type: bigint, description: "Tags recovered."}
      - {name: share_of_population, data_type: double, description: "Their share of the population's tags that year."}
      - {name: share_of_release_basin, data_type: double, description: "Their share of the release basin's tags that year."}
