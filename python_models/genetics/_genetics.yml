models:
  - name: fit_duplicate_samples
    description: One row for each sample that repeats another's genotype.
  - name: fit_effective_breeders
    description: Effective breeders for each brood of juveniles, and of tagged adults.
  - name: fit_genetic_spawners
    description: "One row for each brood: rarefaction of its breeders, and their reproductive success."
  - name: fit_genetic_tests
    description: "One row for each sample of a population: its Hardy-Weinberg and linkage tests."
  - name: fit_genetic_trees
    description: One row for each neighbour-joining tree.
  - name: fit_pedigrees
    description: "One row for each brood whose parentage is not given: its links and sibships."
  - name: fit_redd_calibrations
    description: "One row for each place and genetic method: the line, and its predictions."
  - name: fit_stock_mixtures
    description: "One row for each mixture, genotyped run and baseline: proportions and assignments."
