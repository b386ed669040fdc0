anchors:
  - &study_id {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
  - &metric {name: metric, data_type: varchar, description: '{{ doc("metric") }}'}
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &place {name: place, data_type: varchar, description: '{{ doc("place") }}'}
  - &origin {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
  - &subgroup {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
  - &method {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - &first_publish {name: first_publish, data_type: integer, description: The first publish that held this row.}
  - &last_publish {name: last_publish, data_type: integer, description: The last publish of the unbroken series that held it.}
  - &input_type {name: input_type, data_type: varchar, description: "`file`, `setting` or `software`."}
  - &input {name: input, data_type: varchar, description: "The file's path, the setting's name, or `fishway`."}
  - &change {name: change, data_type: varchar, description: "`added`, `removed` or `changed`."}

models:
  - name: publishes
    description: One row for each time that a warehouse was published in this output folder.
    columns:
      - {name: publish_id, data_type: integer, description: "The publish's number, from 1.", constraints: [{type: primary_key}]}
      - {name: published_at, data_type: timestamp, description: "When its marts were made, in UTC."}
      - {name: fishway_version, data_type: varchar, description: The release that made it.}
      - {name: n_estimates, data_type: bigint, description: The rows of `estimates` that it held.}
      - {name: is_suspect, data_type: boolean, description: "Whether it had suspicions that nobody had accepted. Null in format 1."}

  - name: estimate_history
    description: >
      One row for each value that an estimate has had. The estimates of publish 3 are the rows
      `where 3 between first_publish and last_publish`.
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
      - *first_publish
      - *last_publish

  - name: input_history
    description: One row for each value that a file, a setting or fishway's version has had.
    columns:
      - *input_type
      - *input
      - {name: value, data_type: varchar, description: "The file's SHA-256 digest, the setting's value, or the version."}
      - {name: rows_read, data_type: bigint, description: A file's rows of data.}
      - *first_publish
      - *last_publish

  - name: input_changes
    description: One row for each input that differs from the publish before. Empty on the first.
    columns:
      - *input_type
      - *input
      - *change
      - {name: old_value, data_type: varchar, description: "Its digest or value then; null if added."}
      - {name: new_value, data_type: varchar, description: "Its digest or value now; null if removed."}
      - {name: old_rows_read, data_type: bigint, description: A file's rows of data then.}
      - {name: new_rows_read, data_type: bigint, description: Its rows now. Fewer may mean a half copied file.}

  - name: revisions
    description: >
      One row for each estimate whose figure, standard error or status differs from the publish
      before, largest move first. Empty on the first.
    columns:
      - *study_id
      - *metric
      - *species
      - *year
      - *place
      - *origin
      - *subgroup
      - *method
      - {name: old_estimate, data_type: double, description: The figure in the publish before.}
      - {name: new_estimate, data_type: double, description: The figure now.}
      - {name: old_se, data_type: double, description: Its standard error then.}
      - {name: new_se, data_type: double, description: Its standard error now.}
      - {name: old_status, data_type: varchar, description: "Its status then; null if added."}
      - {name: new_status, data_type: varchar, description: "Its status now; null if removed."}
      - *change
      - {name: shift, data_type: double, description: "The new figure less the old, in the metric's unit."}
      - {name: shift_in_se, data_type: double, description: "The shift in old standard errors, or new ones where it had none."}
      - {name: changed_inputs, data_type: varchar, description: "The inputs of the whole basin that changed, up to ten; `input_changes` lists all."}

  - name: suspicions
    description: >
      One row for each file or study that has changed more than is plausible since the last publish
      that was not suspect. Empty on an ordinary night.
    columns:
      - {name: night, data_type: varchar, description: "The name to give `fishway accept`."}
      - {name: since_publish, data_type: integer, description: The publish that tonight is set against.}
      - {name: suspicion, data_type: varchar, description: "`file_shrank`, `study_lost` or `figure_moved`."}
      - {name: file, data_type: varchar, description: The file that shrank or is gone.}
      - {name: study_id, data_type: varchar, description: The study that lost its figures or moved.}
      - {name: message, data_type: varchar, description: What was seen.}
      - {name: is_accepted, data_type: boolean, description: Whether a steward has accepted the night.}
