anchors:
  - &run_id {name: run_id, data_type: varchar, description: '{{ doc("run_id") }}'}
  - &origin {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &year {name: year, data_type: integer, description: The run's year.}
  - &site {name: site, data_type: varchar, description: "The dam, as the run's root site."}
  - &week_start {name: week_start, data_type: date, description: "The week's first day: a Monday, or the run's first day."}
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
  - name: dam_escapement
    description: One row for each run and origin, with the unique fish that passed the dam.
    constraints: [{type: primary_key, columns: [run_id, origin]}]
    columns: [*run_id, *origin, *species, *year, *site,
              *method, *estimate, *mean, *se, *lower, *upper, *interval_level, *status, *status_note]

  - name: dam_escapement_by_week
    description: One row for each run, week and origin, with the unique fish that passed the dam.
    constraints: [{type: primary_key, columns: [run_id, week_start, origin]}]
    columns: [*run_id, *week_start, *origin, *species, *year, *site,
              *method, *estimate, *mean, *se, *lower, *upper, *interval_level, *status, *status_note]

  - name: dam_weeks
    description: One row for each run and week, with what was observed at the dam and the ascents estimated from it.
    constraints: [{type: primary_key, columns: [run_id, week_start]}]
    columns:
      - *run_id
      - *week_start
      - {name: week_end, data_type: date, description: "The week's last day, or the last day with data."}
      - {name: is_ladder_open, data_type: boolean, description: "False where the ladder is stated or taken to be closed, so that no fish passed."}
      - {name: window_count, data_type: double, description: "Adults and jacks counted, expanded to the full hour and signed. Null where no day was counted."}
      - {name: window_coverage, data_type: double, description: The share of the week's days that were counted.}
      - {name: ladder_tags, data_type: bigint, description: Ascents by fish that arrived with a tag.}
      - {name: day_tags, data_type: bigint, description: Those made in counting hours.}
      - {name: reascent_tags, data_type: bigint, description: Those made by a fish that had climbed before.}
      - {name: is_trap_open, data_type: boolean, description: Whether the trap ran. Null where nothing shows it.}
      - {name: trap_catch, data_type: bigint, description: "Fish trapped at random, those of unknown origin included."}
      - {name: trap_wild, data_type: bigint, description: Wild fish in the catch.}
      - {name: trap_hatchery, data_type: bigint, description: Hatchery fish in the catch that are not known to be unclipped.}
      - {name: trap_hatchery_no_clip, data_type: bigint, description: Hatchery fish in the catch with an intact adipose fin.}
      - {name: rate_tags_trapped, data_type: bigint, description: Ascents by tagged fish that ended in the trap.}
      - {name: rate_tags_passing, data_type: bigint, description: Ascents by tagged fish that could have.}
      - {name: logged_rate, data_type: double, description: "The share of time that the trap's log has it open, each day weighted by its window count."}
      - {name: rate_source, data_type: varchar, description: "`tags` or `log`. Null where the catch is not used to estimate ascents."}
      - {name: trap_rate, data_type: double, description: "The mean trap rate from that source, before the window count is heard."}
      - {name: ascents, data_type: double, description: "The posterior median of all ascents, by day or night."}
      - {name: ascents_lower, data_type: double, description: The lower limit of their 95% interval.}
      - {name: ascents_upper, data_type: double, description: The upper limit of their 95% interval.}

  - name: valid_tags
    description: One row for each tagged fish that is a random sample of a run at its dam.
    constraints: [{type: primary_key, columns: [run_id, tag_code]}]
    columns:
      - *run_id
      - {name: tag_code, data_type: varchar, description: '{{ doc("tag_code") }}'}
      - {name: origin, data_type: varchar, description: "`wild`, `hatchery` or `hatchery_no_clip`, as the trap database has it. Null if unknown."}
      - {name: collected_on, data_type: date, description: The day that the fish was first sampled.}
      - {name: sample_id, data_type: varchar, description: The trap database's MasterID.}

  - name: run_reconstruction
    description: >
      One row for each fall Chinook run, origin, stock and age, with the fish that stayed above the
      dam. Rows with `all` in any of the three are totals.
    constraints: [{type: primary_key, columns: [run_id, origin, stock, age]}]
    columns:
      - *run_id
      - *origin
      - {name: stock, data_type: varchar, description: "The parents' hatchery; `unassigned` where genotypes match none, `unknown` where no fish of the origin was genotyped."}
      - {name: age, data_type: varchar, description: "Total age; `unknown` where no fish of the stock was aged."}
      - {name: brood_year, data_type: integer, description: The run's year less the age.}
      - *species
      - *year
      - *site
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note
