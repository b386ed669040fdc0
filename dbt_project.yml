name: fishway
version: "0.2.0"
profile: fishway

model-paths: [models, python_models]
test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false

on-run-start: "{{ fishway.start_build() }}"
on-run-end: "{{ fishway.finish_build(results) }}"

models:
  fishway:
    +materialized: stamped
    raw:
      +schema: raw
      +tags: core
    gates:
      +schema: gates
      +tags: core
    staging:
      +schema: staging
      populations: {+tags: populations}
      core: {+tags: core}
      shared: {+tags: shared}
      tags: {+tags: tags}
      dam: {+tags: dam}
      weirs: {+tags: weirs}
      spawners: {+tags: spawners}
      juveniles: {+tags: juveniles}
      hydrosystem: {+tags: hydrosystem}
      river: {+tags: river}
      genetics: {+tags: genetics}
      exchange: {+tags: exchange}
    intermediate:
      +schema: intermediate
      populations: {+tags: populations}
      shared: {+tags: shared}
      tags: {+tags: tags}
      dam: {+tags: dam}
      weirs: {+tags: weirs}
      spawners: {+tags: spawners}
      juveniles: {+tags: juveniles}
      hydrosystem: {+tags: hydrosystem}
      river: {+tags: river}
      genetics: {+tags: genetics}
    estimates:
      populations: {+tags: populations}
      core: {+tags: core}
      tags: {+tags: tags}
      dam: {+tags: dam}
      weirs: {+tags: weirs}
      spawners: {+tags: spawners}
      juveniles: {+tags: juveniles}
      hydrosystem: {+tags: hydrosystem}
      river: {+tags: river}
      genetics: {+tags: genetics}
      exchange: {+tags: exchange}
    marts:
      +schema: marts
      +materialized: table
      +contract:
        enforced: true
      history: {+tags: core}
      populations: {+tags: populations}
      core: {+tags: core}
      tags: {+tags: tags}
      dam: {+tags: dam}
      weirs: {+tags: weirs}
      spawners: {+tags: spawners}
      juveniles: {+tags: juveniles}
      hydrosystem: {+tags: hydrosystem}
      river: {+tags: river}
      genetics: {+tags: genetics}
      exchange: {+tags: exchange}
    # The folders of python_models/. All but the first hold fits.
    +schema: estimates
    populations: {+tags: populations}
    core: {+tags: core, +schema: gates}
    tags: {+tags: tags}
    dam: {+tags: dam}
    spawners: {+tags: spawners}
    juveniles: {+tags: juveniles}
    hydrosystem: {+tags: hydrosystem}
    river: {+tags: river}
    genetics: {+tags: genetics}

seeds:
  fishway:
    +schema: staging
    populations: {+tags: populations}
    core: {+tags: core}
    tags: {+tags: tags}
    dam: {+tags: dam}
    weirs: {+tags: weirs}
    spawners: {+tags: spawners}
    juveniles: {+tags: juveniles}
    hydrosystem: {+tags: hydrosystem}
    river: {+tags: river}
    genetics: {+tags: genetics}
    exchange: {+tags: exchange}

data_tests:
  fishway:
    +tags: core
