fishway:
  target: build
  outputs:
    build:
      type: duckdb
      # The build works on this file; its last step publishes fishway.duckdb beside the folder.
      path: "{{ env_var('FISHWAY_OUT', '') or 'out' }}/work/build.duckdb"
      threads: 2
      config_options:
        autoinstall_known_extensions: false
      plugins:
        - module: fishway.pipeline.plugin
