fishway:
  target: build
  outputs:
    build:
      type: duckdb
      # The plugin keeps this file in the output folder's `work`, and publishes from it.
      path: build.duckdb
      threads: 2
      plugins:
        - module: fishway.pipeline.plugin
