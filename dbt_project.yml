name: fishway
version: "0.1.0"
profile: fishway

model-paths: [models, python_models]
test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false

on-run-start: "{{ create_functions() }}"
on-run-end: "{{ finish_build(results) }}"

models:
  fishway:
    +materialized: table
    # Folders of python_models/ are subjects, whose models are fits.
    +schema: estimates
    raw:
      +schema: raw
    gates:
      +schema: gates
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
    marts:
      +schema: marts
      +contract:
        enforced: true
      +persist_docs:
        relation: true
        columns: true
    core:
      +schema: gates
      raw_files:
        +schema: raw
      raw_history:
        +schema: raw

seeds:
  fishway:
    +schema: staging
