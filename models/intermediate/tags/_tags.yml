models:
  - name: int_tags__branch_nodes
    description: One row for each node of a run, parents first, with the prior that the user gives its detection.
  - name: int_tags__findings
    description: One row for each warning that only a later layer can see.
  - name: int_tags__given_totals
    description: One row for each origin that a run fits and that has a known total at the root.
  - name: int_tags__histories
    description: One row for each distinct set of nodes at which adults of a run and origin were seen.
  - name: int_tags__population_marks
    description: One row for each population or major group of a run that its sites cover in part, or were down.
  - name: int_tags__population_samples
    description: >
      One row for each run, origin, population, sex and age. A population with no sample has a 0.
