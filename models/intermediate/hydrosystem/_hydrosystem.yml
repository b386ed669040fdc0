models:
  - name: int_hydrosystem__broods
    description: One row for each population and brood year whose smolts mostly have a SAR.
  - name: int_hydrosystem__correlations
    description: One row for each two groups whose overall SARs to one adult site share enough complete years.
  - name: int_hydrosystem__estimates
    description: Every hydrosystem figure, keyed as in the estimates mart.
  - name: int_hydrosystem__figures
    description: One row for each group, migration year and figure, whether from tags or from elsewhere.
  - name: int_hydrosystem__findings
    description: Warnings about study groups that show only once their tags are followed.
  - name: int_hydrosystem__fish
    description: "One row for each study and tag: its fate at each dam, and whether and when it came back."
  - name: int_hydrosystem__histories
    description: One row for each study and distinct history, with its number of fish.
  - name: int_hydrosystem__members
    description: One row for each study and tag that its sites, dates, species and origin take in.
  - name: int_hydrosystem__regression_years
    description: One row for each group and complete year that has both a TIR and an in-river survival.
  - name: int_hydrosystem__series
    description: One row for each year of each series that is followed over the years.
  - name: int_hydrosystem__smolt_passages
    description: "One row for each tag, year and site that has monitor fates: where the smolt went from there."
  - name: int_hydrosystem__studies
    description: One row for each study group and migration year, with all that its fit needs to know.
  - name: int_hydrosystem__supplied_groups
    description: One row for each group that has figures estimated elsewhere.
