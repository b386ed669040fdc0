models:
  - name: est_populations__figures
    description: >
      One row for each preferred estimate of a stream's or a population's adults. Its source is
      the study and metric that it shares with the other origins; its unit is the stream, or the
      subpopulation that the stream is all of.
  - name: est_populations__findings
    description: One row for each warning about which streams make up the populations.
  - name: est_populations__ledger
    description: One row for each study and file of outside estimates.
  - name: est_populations__members
    description: >
      One row for each stock, year, population and stream or subpopulation of it. A member that is
      whole stands for all of its population; one that is a portion is known to leave some out.
  - name: est_populations__official
    description: >
      One row for each stock, population, year and origin, all from the one source that is chosen
      for that year.
  - name: est_populations__outside
    description: >
      One row for each estimate made elsewhere, and for the sum of its two origins where only they
      are given.
  - name: est_populations__populations
    description: >
      One row for each stock's population: each that a file lists, and each stream with a figure
      that lies in none.
  - name: est_populations__series
    description: >
      One row for each population, origin and year of a unit that has a series of five years. An
      official figure outranks a status review's.
  - name: est_populations__sources
    description: >
      One row for each figure that could be a population's or go into it, with the ranks by which
      its source is chosen: the basin's wish, having a figure, being whole, its status and its
      subject.
  - name: est_populations__sums
    description: >
      One row for each stock, year, origin and population that is measured stream by stream, or by
      tag runs that share no fish: the best figure of each part, added draw by draw.
  - name: est_populations__totals
    description: >
      One row for each stock, year, origin and pool, major group or ESU: its populations' official
      figures, added draw by draw.

  - name: est_populations__means
    description: >
      One row for each place, method and yearly share of the run, heterozygosity, effective breeders
      or stock share: its mean over the years. A major group also has each year's mean over its
      populations.
