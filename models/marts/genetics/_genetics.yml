anchors:
  - &study_id {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &place {name: place, data_type: varchar, description: '{{ doc("place") }}'}
  - &method {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - &estimate {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
  - &mean {name: mean, data_type: double, description: '{{ doc("mean") }}'}
  - &se {name: se, data_type: double, description: '{{ doc("se") }}'}
  - &lower {name: lower, data_type: double, description: '{{ doc("lower") }}'}
  - &upper {name: upper, data_type: double, description: '{{ doc("upper") }}'}
  - &interval_level {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
  - &status {name: status, data_type: varchar, description: '{{ doc("status") }}'}
  - &status_note {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}

models:
  - name: genetic_samples
    description: >
      One row for each genetic sample, with the reason, if any, that the estimates leave it out.
    constraints:
      - {type: primary_key, columns: [sample_id]}
    columns:
      - {name: sample_id, data_type: varchar, description: "The sample's name, unique in the basin."}
      - {name: collection, data_type: varchar, description: "The collection that it belongs to."}
      - {name: role, data_type: varchar, description: "`reference`, `mixture`, `carcass`, `broodstock`, `juvenile`, `tagged` or `other`."}
      - {name: reporting_unit, data_type: varchar, description: "The known stock of a reference fish."}
      - {name: study_id, data_type: varchar, description: "The brood of a carcass, broodstock fish or juvenile."}
      - *species
      - *place
      - {name: brood_year, data_type: integer, description: "The year in which a carcass or broodstock fish spawned, or any other fish was spawned."}
      - {name: week, data_type: integer, description: "The week of sampling, as given or else the ISO week of its date."}
      - {name: fork_length_mm, data_type: double, description: "Fork length."}
      - {name: origin, data_type: varchar, description: "`wild` or `hatchery`, as recorded."}
      - {name: sex, data_type: varchar, description: "`female` or `male`, as recorded."}
      - {name: tag_code, data_type: varchar, description: "Its PIT tag, as recorded."}
      - {name: n_loci, data_type: bigint, description: "Loci with both alleles read. Null with no genotype."}
      - {name: duplicate_of, data_type: varchar, description: "The sample from the same fish that is used instead."}
      - {name: left_out_as, data_type: varchar, description: "`no_genotype`, `too_few_loci`, `duplicate`, `not_in_parentage`, `hatchery` or `yearling`. Null if it is used."}
      - {name: file, data_type: varchar, description: "The first file that names it."}
      - {name: line, data_type: bigint, description: "Its line there."}

  - name: parentage
    description: >
      Two rows for each juvenile that passed the screens, one for each parent.
    constraints:
      - {type: primary_key, columns: [juvenile_id, side]}
    columns:
      - *study_id
      - {name: juvenile_id, data_type: varchar, description: "The juvenile's sample."}
      - {name: side, data_type: integer, description: "1 or 2. Only in parentage given in a file is 1 the father."}
      - {name: parent_id, data_type: varchar, description: "The parent's sample, or a name starting with * or # that sibs share. Null if nothing is known."}
      - {name: parent_kind, data_type: varchar, description: "`carcass` (a recapture), `broodstock`, `other_brood`, `unsampled`, or `not_looked_up` where the files give one sex only."}
      - {name: confidence, data_type: double, description: "The probability that a sampled fish is the parent. For an unsampled parent, the mean probability of being a sib of its other young, or of having it alone."}
      - {name: are_parents_of_one_sex, data_type: boolean, description: "Both parents were recorded as of the same sex, so a record or an assignment is wrong."}
      - {name: left_out_as, data_type: varchar, description: "`hatchery` or `yearling` if its parents show it to be one."}

  - name: sibships
    description: >
      One row for each two juveniles of a brood that more likely than not share a parent.
    constraints:
      - {type: primary_key, columns: [juvenile_id, sib_id]}
    columns:
      - *study_id
      - {name: juvenile_id, data_type: varchar, description: "The juvenile whose name sorts first."}
      - {name: sib_id, data_type: varchar, description: "The other."}
      - {name: full_sibs, data_type: double, description: "The probability that they share both parents."}
      - {name: half_sibs, data_type: double, description: "The probability that they share just one."}

  - name: genetic_recapture_weeks
    description: >
      One row for each brood and week in which juveniles were sampled.
    columns:
      - *study_id
      - {name: week, data_type: integer, description: "The week of the year. Null for juveniles with no week or date."}
      - {name: juveniles_collected, data_type: bigint, description: "All samples."}
      - {name: samples_unusable, data_type: bigint, description: "Those with no genotype, too few loci, or another's genotype."}
      - {name: yearlings_removed, data_type: bigint, description: "Those of an earlier brood."}
      - {name: hatchery_removed, data_type: bigint, description: "Those recorded as hatchery fish or assigned to broodstock."}
      - {name: juveniles_used, data_type: bigint, description: "The rest."}
      - {name: captured_genotypes, data_type: bigint, description: "Two for each juvenile used."}
      - {name: recaptured_genotypes, data_type: bigint, description: "Of those, the ones assigned to a carcass."}

  - name: genetic_mark_recapture
    description: >
      One row for each brood and method: the season's counts and the spawners that they imply.
    constraints:
      - {type: primary_key, columns: [study_id, method]}
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - {name: is_parentage_given, data_type: boolean, description: "The parents come from a file, and were not assigned here."}
      - {name: marked, data_type: bigint, description: "Carcasses genotyped."}
      - {name: captured, data_type: bigint, description: "Two for each juvenile; for the hypergeometric method, their distinct parents."}
      - {name: recaptured, data_type: bigint, description: "Of those, the ones that are carcasses."}
      - {name: cv, data_type: double, description: "The standard error over the estimate."}
      - {name: meets_cv_standard, data_type: boolean, description: "The CV is at most the setting `cv_standard`."}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: carcass_offspring
    description: >
      One row for each brood, origin and sex of its genotyped carcasses: the sampled juveniles
      assigned to them.
    constraints:
      - {type: primary_key, columns: [study_id, origin, sex]}
    columns:
      - *study_id
      - *species
      - *year
      - *place
      - {name: origin, data_type: varchar, description: "`wild`, `hatchery` or `all`, which includes carcasses of unknown origin."}
      - {name: sex, data_type: varchar, description: "`female`, `male` or `all`, which includes carcasses of unknown sex."}
      - {name: n_carcasses, data_type: bigint, description: "Carcasses genotyped."}
      - {name: n_offspring, data_type: bigint, description: "Their juveniles. One counts for each of its parents."}
      - *method
      - {name: estimate, data_type: double, description: "Juveniles for each carcass."}
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: rarefaction_curves
    description: >
      One row for each brood and each of up to 50 sample sizes.
    constraints:
      - {type: primary_key, columns: [study_id, juveniles]}
    columns:
      - *study_id
      - {name: juveniles, data_type: bigint, description: "The size of a random subsample."}
      - {name: parents_found, data_type: double, description: "The distinct parents expected in it."}
      - {name: rarefaction_beverton_holt, data_type: double, description: "The fitted Beverton-Holt curve."}
      - {name: rarefaction_hockey_stick, data_type: double, description: "The fitted smooth hockey stick."}

  - name: redd_calibrations
    description: >
      One row for each place and genetic method: its estimates regressed on redd estimates.
    constraints:
      - {type: primary_key, columns: [study_id, method]}
    columns:
      - *study_id
      - *species
      - *place
      - {name: method, data_type: varchar, description: "The genetic method."}
      - {name: n_years, data_type: bigint, description: "Years with both estimates. With fewer than three there is no line."}
      - {name: intercept, data_type: double, description: "Spawners at a redd estimate of zero."}
      - {name: slope, data_type: double, description: "Spawners for each fish of the redd estimate."}
      - {name: slope_se, data_type: double, description: "The slope's standard error."}
      - {name: r_squared, data_type: double, description: "The share of the variance that the line explains."}
      - {name: residual_sd, data_type: double, description: "The scatter about the line, in fish."}

  - name: genetic_tests
    description: >
      One row for each Hardy-Weinberg test of a locus that varies, and each linkage test with p
      below 0.05.
    columns:
      - *study_id
      - {name: test, data_type: varchar, description: "`hardy_weinberg` or `linkage`."}
      - {name: locus, data_type: varchar, description: "The locus, with any space or hyphen spelt as a dot."}
      - {name: other_locus, data_type: varchar, description: "The second locus of a linkage test."}
      - {name: direction, data_type: varchar, description: "A `deficit` or an `excess` of heterozygotes."}
      - {name: p_value, data_type: double, description: "The p-value, uncorrected."}
      - {name: n_tests, data_type: bigint, description: "Tests of this kind on this sample."}
      - {name: is_significant, data_type: boolean, description: "The p-value is below 0.05 over `n_tests` (Bonferroni)."}

  - name: genetic_diversity
    description: >
      One row for each collection, each origin of one that has both, each pooled baseline
      population, and each population of tagged fish by year and over all years.
    constraints:
      - {type: primary_key, columns: [study_id]}
    columns:
      - *study_id
      - {name: kind, data_type: varchar, description: "`collection`, `collection_origin`, `baseline_population`, `population_year` or `population`."}
      - *species
      - *year
      - *place
      - {name: n_fish, data_type: bigint, description: "Fish genotyped."}
      - {name: n_loci, data_type: bigint, description: "Loci that any of them has, less those under `min_locus_coverage`."}
      - {name: observed_heterozygosity, data_type: double, description: "The share of heterozygotes, averaged over loci."}
      - {name: expected_heterozygosity, data_type: double, description: "One less the sum of squared allele frequencies, averaged over loci."}
      - {name: unbiased_heterozygosity, data_type: double, description: "The same, corrected for the size of the sample (Nei and Chesser)."}
      - {name: share_polymorphic, data_type: double, description: "The share of loci with more than one allele."}
      - {name: allelic_richness, data_type: double, description: "Alleles expected in `richness_copies` gene copies, averaged over the loci that have as many."}
      - {name: f_is, data_type: double, description: "The deficit of heterozygotes over all loci, as a share of those expected."}
      - {name: n_loci_in_deficit, data_type: bigint, description: "Loci with too few heterozygotes, after Bonferroni's correction."}
      - {name: n_loci_in_excess, data_type: bigint, description: "Loci with too many."}
      - {name: n_pairs_nominally_linked, data_type: bigint, description: "Pairs of loci with a linkage p-value below 0.05."}
      - {name: n_pairs_linked, data_type: bigint, description: "Those still significant after Bonferroni's correction."}
      - {name: n_pairs_tested, data_type: bigint, description: "Pairs of loci that vary enough to test."}
      - *status
      - *status_note
      - {name: origin, data_type: varchar, description: "`wild` or `hatchery` for one origin of a collection. Otherwise null."}
      - {name: deficit_p_value, data_type: double, description: "The chance of so few heterozygotes over all loci: the one-sided test of an F_IS above zero."}
      - {name: excess_p_value, data_type: double, description: "The chance of so many."}
      - {name: n_pairs_linked_at_1_percent, data_type: bigint, description: "Pairs of loci with a linkage p-value below 0.01."}

  - name: genetic_distances
    description: >
      One row for each two collections or populations of one species and marker panel.
    constraints:
      - {type: primary_key, columns: [study_id, other_study_id]}
    columns:
      - {name: study_id, data_type: varchar, description: "The one whose name sorts first."}
      - {name: other_study_id, data_type: varchar, description: "The other."}
      - *species
      - {name: n_loci, data_type: bigint, description: "Loci that both have."}
      - {name: chord_distance, data_type: double, description: "The Cavalli-Sforza and Edwards distance, scaled from 0 to 1 as in adegenet."}
      - {name: gendist_distance, data_type: double, description: "Its squared form, scaled as in PHYLIP's GENDIST. Trees are built on this."}

  - name: genetic_trees
    description: >
      One row for each neighbour-joining tree of collections and populations.
    constraints:
      - {type: primary_key, columns: [tree_id]}
    columns:
      - {name: tree_id, data_type: varchar, description: "The name of its first tip."}
      - *species
      - {name: n_tips, data_type: bigint, description: "Collections and populations in it."}
      - {name: newick, data_type: varchar, description: "The unrooted tree in Newick format."}
      - {name: left_out, data_type: varchar, description: "Those left out for lacking a distance to some of the others."}
      - {name: newick_with_support, data_type: varchar, description: "The same tree, each inner branch labelled with the percentage of 1,000 resamples of the loci that have it."}

  - name: stock_assignments
    description: >
      One row for each fish of a mixture or genotyped run, and each reference fish with itself left
      out of the baseline.
    constraints:
      - {type: primary_key, columns: [study_id, sample_id]}
    columns:
      - *study_id
      - {name: sample_id, data_type: varchar, description: "The sample."}
      - {name: reporting_unit, data_type: varchar, description: "Its likeliest stock."}
      - {name: probability, data_type: double, description: "The probability of that stock."}
      - {name: second_unit, data_type: varchar, description: "The next likeliest."}
      - {name: second_probability, data_type: double, description: "The probability of that one."}
      - {name: collection, data_type: varchar, description: "The sample's collection."}
      - {name: known_unit, data_type: varchar, description: "The true stock of a reference fish."}

  - name: baseline_accuracy
    description: >
      One row for each reporting unit of a baseline: its leave-one-out assignments.
    constraints:
      - {type: primary_key, columns: [study_id, reporting_unit]}
    columns:
      - *study_id
      - {name: reporting_unit, data_type: varchar, description: "The stock."}
      - {name: n_fish, data_type: bigint, description: "Its reference fish."}
      - {name: n_correct, data_type: bigint, description: "Those assigned back to it."}
      - {name: accuracy, data_type: double, description: "Their share."}
      - {name: most_mistaken_for, data_type: varchar, description: "The stock to which most of the others went."}

  - name: tag_counts
    description: >
      One row for each adult run and origin, and for each of its populations that has a tag: the
      tags released, observed and genotyped.
    columns:
      - {name: run_id, data_type: varchar, description: "The run."}
      - *species
      - *year
      - {name: origin, data_type: varchar, description: "`wild` or `hatchery`; `all` in a run that pools them, and `unknown` for fish that it leaves out."}
      - {name: level, data_type: varchar, description: "`run` or `population`."}
      - {name: population, data_type: varchar, description: "Null for the whole run."}
      - {name: n_released, data_type: bigint, description: "A whole run's tags, with any that are listed but have no history."}
      - {name: n_tags, data_type: bigint, description: "The tags that the run follows, or those whose final site is the population's."}
      - {name: n_observed, data_type: bigint, description: "Of those, the fish whose final site is beyond the root."}
      - {name: share_observed, data_type: double, description: "Their share, for a whole run."}
      - {name: n_genotyped, data_type: bigint, description: "Observed fish with a genotype that passed the screens."}
      - {name: share_genotyped, data_type: double, description: "Their share of the observed."}
      - {name: n_with_stock, data_type: bigint, description: "Observed fish with a genetic stock in the trap database."}
      - {name: n_sexed, data_type: bigint, description: "Observed fish of known sex."}
      - {name: n_aged, data_type: bigint, description: "Observed fish of known total age."}

  - name: redd_calibration_years
    description: One row for each year and method of a redd calibration, with the two figures that it relates.
    columns:
      - {name: study_id, data_type: varchar, description: "As in `redd_calibrations`."}
      - {name: species, data_type: varchar, description: "As in `redd_calibrations`."}
      - {name: place, data_type: varchar, description: "The stream."}
      - {name: year, data_type: integer, description: "The spawn year."}
      - {name: method, data_type: varchar, description: "The genetic method."}
      - {name: redd_estimate, data_type: double, description: "Spawners from the redd count."}
      - {name: genetic_estimate, data_type: double, description: "Spawners by the genetic method. Null in a year that is to be converted."}
