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
        # Draws are random, so trying to compress them only takes time.
        disabled_compression_methods: alp,alprd
        # Small tables are written to the file together, and not each as it is made.
        checkpoint_threshold: 1GB
      plugins:
        - module: fishway.pipeline.plugin
