models:
  - name: judge_estimates
    description: One row for each expectation in expectations/estimates that had rows to judge.
  - name: judge_intermediate
    description: One row for each expectation in expectations/intermediate that had rows to judge.
  - name: judge_marts
    description: One row for each expectation in expectations/marts that had rows to judge.
  - name: judge_raw
    description: One row for each expectation in expectations/raw that had rows to judge.
  - name: judge_staging
    description: One row for each expectation in expectations/staging that had rows to judge.
  - name: publish
    description: "The last step: one row, saying where the warehouse was published."
  - name: raw_files
    description: One row for each file of the basin.
  - name: raw_history
    description: One row, for the publish to come.
