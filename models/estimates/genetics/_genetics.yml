models:
  - name: est_genetics__alleles
    description: One row for each allele in each sample of a population that has enough fish, at the loci that enough samples share.
  - name: est_genetics__broods
    description: One row for each place, species and brood year that has juveniles or carcasses sampled.
  - name: est_genetics__calibration_years
    description: >
      One row for each year with a ground or aerial redd estimate and each genetic method, with that method's
      estimate. A genetic estimate in the redd estimates file outranks the one made here.
  - name: est_genetics__distances
    description: >
      One row for each two collections or populations of one species, over the loci that both
      have. Those that share under half of their loci are on different marker panels, and are not
      compared.
  - name: est_genetics__diversity
    description: >
      One row for each sample of a population, averaged over its loci. Too few fish give no
      figures.
  - name: est_genetics__effort
    description: >
      One row for each brood and role, or mixture, with the share of its samples that could be
      typed.
  - name: est_genetics__estimates
    description: Every genetic estimate, in the shape of the estimates mart.
  - name: est_genetics__findings
    description: Warnings about samples that the estimates leave out, or count with less than they should have.
  - name: est_genetics__groups
    description: >
      One row for each group of fish. Its year and place are given only if all its fish share
      them.
  - name: est_genetics__ledger
    description: >
      One row for each study, file and outcome of the samples, parentage and redd estimates.
  - name: est_genetics__mark_recapture
    description: "One row for each brood and method: marks, captures, recaptures and spawners."
  - name: est_genetics__members
    description: One row for each sample in each group of fish that is analysed together.
  - name: est_genetics__offspring
    description: One row for each brood, origin and sex of carcasses, with their mean number of juveniles.
  - name: est_genetics__parentage
    description: >
      Two rows for each juvenile that passed the screens, one for each parent. `parent_id` is null
      for an unsampled parent whose sibships are not known.
  - name: est_genetics__samples
    description: One row for each sample, with the reason, if any, that the estimates leave it out.
  - name: est_genetics__sexes
    description: "One row for each sex, and their sum, in each brood with sexed carcasses: its spawners."
  - name: est_genetics__spawners
    description: One row for each marked carcass, and for each other parent of the juveniles that count.
  - name: est_genetics__stock_composition
    description: >
      One row for each run, source of assignments, set of fish and stock: the share assigned to
      it. `place` is all, detected (in a population) or undetected (nowhere beyond the root).
  - name: est_genetics__tagged_fish
    description: One row for each adult of a tag run that has a genotype, or a stock from the trap database.
