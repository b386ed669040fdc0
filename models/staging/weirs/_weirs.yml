models:
  - name: stg_weirs__ages
    description: >
      One row for each line of a fish ages file. The most accurate source has the lowest rank.
  - name: stg_weirs__carcasses
    description: One row for each line of a CDMS carcass export or a plain carcasses file.
  - name: stg_weirs__harvest
    description: One row for each line of a harvest file.
  - name: stg_weirs__mark_recaptures
    description: One row for each line of a mark-recaptures file.
  - name: stg_weirs__methods
    description: One row for each line of an adult methods file.
  - name: stg_weirs__problems
    description: >
      Rows that contradict one another. Each check is a model, its key, when it fails, and what to
      say.
  - name: stg_weirs__redds
    description: One row for each line of a CDMS redd export or a plain redds file.
  - name: stg_weirs__release_sides
    description: One row for each line of a release sides file.
  - name: stg_weirs__streams
    description: >
      One row for each way that CDMS says where a stream is, where streams of one name are in
      different rivers; with a name that tells them apart.
  - name: stg_weirs__transects
    description: One row for each line of a transects file.
  - name: stg_weirs__trapping
    description: One row for each line of a FINS trapping export.
  - name: stg_weirs__weirs
    description: One row for each line of a weirs file, which says where each trap is.
