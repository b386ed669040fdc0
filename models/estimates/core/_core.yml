models:
  - name: est_core__changed_files
    description: One row for each file of data that differs from the last trusted publish.
  - name: est_core__changes
    description: One row for each estimate of the last trusted publish, beside its value tonight.
  - name: est_core__estimates
    description: >
      One row for each estimate, measured or derived from preferred ones, with its draws and
      diagnostics.
  - name: est_core__findings
    description: One row for each preferred method that no figure has.
  - name: est_core__gathered
    description: >
      One row for each estimate that a subject measured, with its draws and diagnostics.
  - name: est_core__identified
    description: One row for each estimate, with its id, its place and whether it is preferred.
  - name: est_core__late_caveats
    description: One row for each estimate that has caveats which no single subject can see.
  - name: est_core__ledger
    description: One row for each study, file and outcome of the kept rows.
  - name: est_core__measured
    description: >
      One row for each estimate that a subject measured, with its id, its place and whether it is
      preferred.
  - name: est_core__metrics
    description: One row for each metric that any subject defines.
  - name: est_core__study_timings
    description: One row for each study whose own records give its run timing.
  - name: est_core__suspicions
    description: >
      One row for each file or study that changed more than is plausible since the last trusted
      publish.
  - name: est_core__detection_ledger
    description: One row for each study, file and outcome of the tag events, which all subjects share.
