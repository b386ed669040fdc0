models:
  - name: int_populations__exchange_ids
    description: >
      One row for each species and place of the exchange populations files, with what they say of
      it.
  - name: int_populations__listings
    description: >
      One row for each thing that any file says of a population, most often that a stream or
      subpopulation is part of it. Where files differ, the lowest precedence holds.
  - name: int_populations__sections
    description: >
      One row for each stock, year and stream that is surveyed as part of a subpopulation, and
      whether it is all of it and no more.
