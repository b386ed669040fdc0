anchors:
  - &study_id {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
  - &metric {name: metric, data_type: varchar, description: '{{ doc("metric") }}'}
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &place {name: place, data_type: varchar, description: '{{ doc("place") }}'}
  - &origin {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
  - &subgroup {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
  - &method {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - &file {name: file, data_type: varchar, description: "The path in the basin; `#sheet` follows for a workbook of several sheets."}
  - &line {name: line, data_type: bigint, description: "The line of the file or row of the sheet, counting from 1."}

models:
  - name: estimates
    description: >
      One row for each study, metric, year, place, origin, subgroup, method and interval level:
      every estimate in the warehouse, in one long table. Filter on `is_preferred` for one row of
      each figure.
    constraints:
      - {type: primary_key, columns: [estimate_id]}
    columns:
      - *study_id
      - *metric
      - *species
      - *year
      - *place
      - *origin
      - *subgroup
      - *method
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
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: is_preferred, data_type: boolean, description: '{{ doc("is_preferred") }}'}
      - {name: preferred_because, data_type: varchar, description: "Why the preferred row is preferred; null on its rivals."}
      - {name: subject, data_type: varchar, description: '{{ doc("subject") }}'}
      - {name: run_timing, data_type: varchar, description: '{{ doc("run_timing") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: integer, description: '{{ doc("age") }}'}
      - {name: ocean_age, data_type: integer, description: "The winters at sea, where the subgroup names them."}
      - {name: jacks, data_type: varchar, description: '{{ doc("jacks") }}'}

  - name: draws
    description: >
      One row for each estimate whose draws are kept. Draws in the same position belong together,
      so `sum_draws(list(draws))` over any set of places keeps their correlation.
    columns:
      - *study_id
      - *metric
      - *species
      - *year
      - *place
      - *origin
      - *subgroup
      - *method
      - {name: draws, data_type: "double[]", description: "4,000 posterior draws or bootstrap replicates. A population's or stream's figure that has only a standard error gets gamma draws."}
      - {name: estimate_id, data_type: varchar, description: '{{ doc("estimate_id") }}'}
      - {name: place_id, data_type: varchar, description: '{{ doc("place_id") }}'}
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: is_preferred, data_type: boolean, description: '{{ doc("is_preferred") }}'}

  - name: sampler_diagnostics
    description: One row for each study and method fitted by Markov chains, with its worst values.
    columns:
      - *study_id
      - *method
      - {name: r_hat, data_type: double, description: The largest rank-normalised split R-hat. It should be below 1.01.}
      - {name: ess_bulk, data_type: double, description: The smallest bulk effective sample size. It should be 400 or more.}
      - {name: ess_tail, data_type: double, description: The smallest tail effective sample size. It should be 400 or more.}
      - {name: divergent_share, data_type: double, description: The share of divergent transitions. It should be below 0.005.}
      - {name: is_converged, data_type: boolean, description: Whether every figure of the fit passes.}

  - name: metrics
    description: One row for each metric that `estimates` can hold.
    columns:
      - {<<: *metric, constraints: [{type: primary_key}]}
      - {name: unit, data_type: varchar, description: The unit of the estimate and its limits.}
      - {name: definition, data_type: varchar, description: What the metric means.}
      - {name: label, data_type: varchar, description: Its name for people.}

  - name: settings
    description: One row for each setting as this build used it, and one for each study with its own value.
    columns:
      - {name: setting, data_type: varchar, description: The setting's name in a settings file.}
      - {name: applies_to, data_type: varchar, description: The study that has this value; null for the whole basin.}
      - {name: value, data_type: varchar, description: The value used.}
      - {name: is_default, data_type: boolean, description: Whether the basin left it unset.}
      - {name: allowed, data_type: varchar, description: "A range of numbers (`0..1`), a choice of words (`a|b`) or `text`."}
      - {name: description, data_type: varchar, description: What the setting does.}

  - name: input_files
    description: One row for each file read.
    columns:
      - {<<: *file, constraints: [{type: primary_key}]}
      - {name: kind, data_type: varchar, description: The format that the file was taken for.}
      - {name: rows_read, data_type: bigint, description: "Rows of data, without titles, headers, blank lines and footers."}
      - {name: rows_kept, data_type: bigint, description: Rows that went on to the estimates.}
      - {name: rows_set_aside, data_type: bigint, description: Rows listed in `rows_set_aside`.}
      - {name: sha256, data_type: varchar, description: The SHA-256 digest of the file's bytes.}
      - {name: remarks, data_type: varchar, description: What was skipped above and below the table.}

  - name: rows_set_aside
    description: One row for each line of a file that no estimate uses.
    columns:
      - *file
      - *line
      - {name: reason, data_type: varchar, description: Why the line is set aside.}
      - {name: is_bad, data_type: boolean, description: "True if it cannot be read or cannot be true; false if it is merely no fish, or a repeat."}

  - name: input_problems
    description: One row for each thing in the basin that a steward should look at.
    columns:
      - {name: severity, data_type: varchar, description: "`warning`. An `error` stops the build, so none is published."}
      - *file
      - *line
      - {name: message, data_type: varchar, description: What is wrong and what to try.}

  - name: gate_results
    description: One row for each expectation that a gate judged. fishway's own suites are left out where their tables were empty.
    columns:
      - {name: layer, data_type: varchar, description: "`raw`, `staging`, `intermediate`, `estimates` or `marts`."}
      - {name: suite, data_type: varchar, description: The Great Expectations suite.}
      - {name: expectation, data_type: varchar, description: The type of expectation.}
      - {name: column_name, data_type: varchar, description: The column or columns that it concerns.}
      - {name: n_rows, data_type: bigint, description: The rows judged.}
      - {name: is_passed, data_type: boolean, description: Whether it held.}
      - {name: message, data_type: varchar, description: What failed; null if it held.}
      - {name: expected, data_type: varchar, description: "The expectation's arguments, as JSON."}
      - {name: observed, data_type: varchar, description: "The value that it measured, or else the range or the values of each of its columns."}
      - {name: n_unexpected, data_type: bigint, description: "The rows that break it, where it judges each row."}

  - name: places
    description: >
      One row for each place that a network, a site configuration, a population or an estimate
      names.
    constraints:
      - {type: primary_key, columns: [place_id]}
    columns:
      - {name: place_id, data_type: varchar, description: '{{ doc("place_id") }}'}
      - {name: place, data_type: varchar, description: "Its code or name."}
      - {name: level, data_type: varchar, description: '{{ doc("level") }}'}
      - {name: parent_id, data_type: varchar, description: "The site below it in the latest adult run, a node's site, a stream's population if it has only one, or the group that holds it."}
      - {name: latitude, data_type: double, description: "In degrees, from the site configuration."}
      - {name: longitude, data_type: double, description: "In degrees, from the site configuration."}
      - {name: name, data_type: varchar, description: "A site's full name, from the site configuration."}
      - {name: river_km, data_type: varchar, description: "Its PTAGIS river kilometres, as given."}

  - name: studies
    description: >
      One row for each study that has estimates.
    constraints:
      - {type: primary_key, columns: [study_id]}
    columns:
      - {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
      - {name: subject, data_type: varchar, description: "The subject that leads it."}
      - {name: species, data_type: varchar, description: "The species' common name, without its run timing."}
      - {name: run_timing, data_type: varchar, description: '{{ doc("run_timing") }}'}
      - {name: year, data_type: integer, description: "Its year; null if its estimates span several."}
      - {name: place, data_type: varchar, description: "Its place, or a run's root site; null if it spans several."}
      - {name: place_id, data_type: varchar, description: '{{ doc("place_id") }}'}
      - {name: subjects, data_type: varchar, description: "Every subject that has estimates under this id."}
      - {name: source, data_type: varchar, description: "Who made it, for estimates made elsewhere."}

  - name: methods
    description: >
      One row for each method that an estimate can have.
    constraints:
      - {type: primary_key, columns: [method]}
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: label, data_type: varchar, description: "Its name for people."}
      - {name: assumes, data_type: varchar, description: "What must hold for it to be right."}
      - {name: source, data_type: varchar, description: "The report or paper that gives it."}
      - {name: is_ours, data_type: boolean, description: "Whether fishway added it. If not, it is a source report's."}
      - {name: preference, data_type: integer, description: "Its rank among rival methods for one figure; the lowest wins where nothing else decides."}

  - name: vocabulary
    description: >
      One row for each word that the files may use. Case and punctuation do not matter.
    columns:
      - {name: category, data_type: varchar, description: "What the word says, such as `species` or `origin`."}
      - {name: word, data_type: varchar, description: "The word as it may be typed."}
      - {name: meaning, data_type: varchar, description: "What it is read as."}
      - {name: is_built_in, data_type: boolean, description: "Whether it is fishway's, and not the basin's."}
