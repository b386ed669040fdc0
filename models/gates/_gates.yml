models:
  - name: gate_estimates
    description: Stops the build if the estimates layer failed its suites.
  - name: gate_intermediate
    description: Stops the build if the intermediate layer failed its suites.
  - name: gate_marts
    description: Stops the build if the marts layer failed its suites.
  - name: gate_raw
    description: Stops the build if the raw layer failed its suites.
  - name: gate_staging
    description: Stops the build if the staging layer failed its suites.
  - name: mart_tables
    description: One row for each mart, which the last gate and the publish wait for.
