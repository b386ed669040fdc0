models:
  - name: est_populations__means
    description: >
      One row for each place, method and yearly share of the run, heterozygosity, effective breeders
      or stock share: its mean over the years. A major group also has each year's mean over its
      populations.
