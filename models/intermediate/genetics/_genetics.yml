models:
  - name: int_genetics__screened
    description: >
      One row for each sample, with whether enough of its loci were read. Duplicates are sought
      within `study_id`: a brood's adults, its juveniles, or another collection.
