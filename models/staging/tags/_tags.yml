models:
  - name: stg_tags__antennas
    description: One row for each line of a site configuration.
  - name: stg_tags__detection_priors
    description: One row for each line of a detection priors file.
  - name: stg_tags__events
    description: One row for each line of any report or download of tag events, judged.
  - name: stg_tags__fish_problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_tags__listed_tags
    description: One row for each line of a tag list.
  - name: stg_tags__network_problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_tags__population_details
    description: One row for each line of a population details file.
  - name: stg_tags__population_problems
    description: One row for each thing wrong with the details of populations, or with outages.
  - name: stg_tags__reader_sites
    description: One row for each reader download, or folder of them, that is given a site.
  - name: stg_tags__reported_events
    description: One row for each line of any report or download of tag events, in one vocabulary.
  - name: stg_tags__review_decisions
    description: One row for each line of a review decisions file.
  - name: stg_tags__run_problems
    description: One row for each thing wrong with the files. An error stops the build.
  - name: stg_tags__run_totals
    description: One row for each line of a run totals file.
  - name: stg_tags__site_operations
    description: One row for each line of a table of site operations, by dates or by spawn year.
  - name: stg_tags__site_outages
    description: >
      One row for each line of a site outages file. A site with no end date is still down.
  - name: stg_tags__tag_digests
    description: One row for each tag code as read, with a digest of all that its staged events depend on.
  - name: stg_tags__word_problems
    description: One row for each word of a tag report that is not understood.
