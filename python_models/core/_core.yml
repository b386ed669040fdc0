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
