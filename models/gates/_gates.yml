models:
  - name: estimate_tables
    description: One row for each last fit or model of estimates, which its gate waits for.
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
  - name: intermediate_tables
    description: One row for each last intermediate model, which its gate waits for.
  - name: mart_tables
    description: One row for each mart, which the last gate waits for.
  - name: staging_tables
    description: One row for each last model of staging, which its gate waits for.
