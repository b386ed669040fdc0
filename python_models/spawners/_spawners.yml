models:
  - name: fit_jolly_seber
    description: Each carcass-tagging study's abundance by four models, and the chosen model's periods.
  - name: fit_lincoln_petersen
    description: Each two-sample study's abundance, pooled and stratified, with one estimate chosen.
  - name: fit_spawner_sections
    description: >
      Each section's spawners by origin, age and sex, and the factors that expand its counts.
      Sections calibrate one another, so all those of a species are one study.
  - name: fit_tagging_assumptions
    description: One row for each test of a tagging study's assumptions, or each recovery model ranked.
