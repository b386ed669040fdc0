models:
  - name: stg_genetics__parentage
    description: One row for each line of a parentage file.
  - name: stg_genetics__problems
    description: >
      What is wrong across the rows of the genetic files. Each fault is told once for each file.
  - name: stg_genetics__redd_estimates
    description: One row for each line of a redd estimates file.
  - name: stg_genetics__sample_rows
    description: One row for each line of a genotype or sample details file.
  - name: stg_genetics__samples
    description: One row for each sample, with its genotype and its details, whichever files gave them.
