models:
  - name: int_hydrosystem__effort
    description: One row for each study group and migration year, with how far its returns have been watched.
  - name: int_hydrosystem__findings
    description: Warnings about study groups that show only once their tags are followed.
  - name: int_hydrosystem__fish
    description: "One row for each study and tag: its fate at each dam, and whether and when it came back."
  - name: int_hydrosystem__histories
    description: One row for each study and distinct history, with its number of fish.
  - name: int_hydrosystem__ledger
    description: Where each row of the tag assignments, study groups and series went.
  - name: int_hydrosystem__members
    description: One row for each study and tag that its sites, dates, species and origin take in.
  - name: int_hydrosystem__studies
    description: One row for each study group and migration year, with all that its fit needs to know.
  - name: int_hydrosystem__supplied_groups
    description: One row for each group that has figures estimated elsewhere.
  - name: int_hydrosystem__tagged
    description: One row for each study group and tag that it counts.
