anchors:
  - &run_id {name: run_id, data_type: varchar, description: '{{ doc("run_id") }}'}
  - &tag_code {name: tag_code, data_type: varchar, description: '{{ doc("tag_code") }}'}
  - &origin {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
  - &species {name: species, data_type: varchar, description: '{{ doc("species") }}'}
  - &year {name: year, data_type: integer, description: '{{ doc("year") }}'}
  - &method {name: method, data_type: varchar, description: '{{ doc("method") }}'}
  - &estimate {name: estimate, data_type: double, description: '{{ doc("estimate") }}'}
  - &mean {name: mean, data_type: double, description: '{{ doc("mean") }}'}
  - &se {name: se, data_type: double, description: '{{ doc("se") }}'}
  - &lower {name: lower, data_type: double, description: '{{ doc("lower") }}'}
  - &upper {name: upper, data_type: double, description: '{{ doc("upper") }}'}
  - &interval_level {name: interval_level, data_type: double, description: '{{ doc("interval_level") }}'}
  - &status {name: status, data_type: varchar, description: '{{ doc("status") }}'}
  - &status_note {name: status_note, data_type: varchar, description: '{{ doc("status_note") }}'}
  - &site {name: site, data_type: varchar, description: "The site, as the parent-child table names it."}
  - &node {name: node, data_type: varchar, description: "The array, or the whole site where it has only one."}
  - &population {name: population, data_type: varchar, description: The population that the site populations file gives the site.}

models:
  - name: passage_events
    description: >
      One row for each run, fish and event number: an unbroken series of detections at one node.
    columns:
      - *run_id
      - *tag_code
      - {name: event_number, data_type: bigint, description: "The event's place in the fish's history, from 1."}
      - *node
      - *site
      - {name: first_detected_at, data_type: timestamp, description: "The first detection, on the report's clock (Pacific Standard Time for antennas)."}
      - {name: last_detected_at, data_type: timestamp, description: "The last detection."}
      - {name: n_detections, data_type: bigint, description: "The reads and handlings in the event, without repeats."}
      - {name: direction, data_type: varchar, description: "`start`, `forward` (away from the root), `backward`, or `unknown` (into another branch)."}
      - {name: is_kept, data_type: boolean, description: "Whether the models count it: it is on the path to the final site, and in this migration."}
      - {name: behaviour, data_type: varchar, description: "`spawner`, `dip_in`, `fallback`, `kelt`, `repeat_spawner` or `juvenile`."}

  - name: fish_fates
    description: >
      One row for each run and fish, with where it ended.
    columns:
      - *run_id
      - *tag_code
      - {name: origin, data_type: varchar, description: "The origin that the fish is fitted under; `all` in a pooled run."}
      - {name: final_site, data_type: varchar, description: "The last site on its path: by review if there is a decision, else by rule."}
      - *population
      - {name: needs_review, data_type: boolean, description: "Whether the rule's choice is in doubt and no decision settles it."}
      - {name: is_reviewed, data_type: boolean, description: "Whether a review decision set the final site."}
      - {name: rear_type, data_type: varchar, description: "`wild` or `hatchery` as recorded; null if unknown."}
      - {name: started_at, data_type: timestamp, description: "When it was first at the root in this run."}
      - {name: rule_final_site, data_type: varchar, description: "The final site by rule alone."}
      - {name: review_reason, data_type: varchar, description: "Why the rule's choice is in doubt."}
      - {name: decision_reason, data_type: varchar, description: "The reviewer's reason."}

  - name: network_sites
    description: >
      One row for each site of each run's network.
    constraints: [{type: primary_key, columns: [run_id, site]}]
    columns:
      - *run_id
      - *site
      - {name: parent, data_type: varchar, description: "The site that fish pass before it; null for the root."}
      - {name: depth, data_type: bigint, description: "The number of links from the root."}
      - *population
      - {name: major_group, data_type: varchar, description: "The population's major group."}

  - name: test_tag_days
    description: >
      One row for each site, antenna and day on which a test tag was read: evidence of uptime.
    columns:
      - *site
      - {name: antenna_id, data_type: varchar, description: "The antenna, or the reader where none is given."}
      - {name: day, data_type: date, description: "The day, on the reader's clock."}
      - {name: n_hours, data_type: bigint, description: "The hours of that day with a test tag read, out of 24."}

  - name: detection_probabilities
    description: >
      One row for each adult run and node: the chance that a passing tag is detected.
    constraints: [{type: primary_key, columns: [run_id, node]}]
    columns:
      - *run_id
      - *node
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

  - name: site_shares
    description: >
      One row for each adult run, site and origin: the share of the run that passed the site.
    constraints: [{type: primary_key, columns: [run_id, site, origin]}]
    columns:
      - *run_id
      - *site
      - *origin
      - *species
      - *year
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: site_escapement
    description: >
      One row for each adult run, site and origin: the number of fish that passed the site.
      Where origins are fitted apart, `all` is their sum.
    constraints: [{type: primary_key, columns: [run_id, site, origin]}]
    columns:
      - *run_id
      - *site
      - *origin
      - *species
      - *year
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: population_escapement
    description: >
      One row for each adult run, population and origin: the number of fish whose final site is one
      of the population's. Where origins are fitted apart, `all` is their sum.
    constraints: [{type: primary_key, columns: [run_id, population, origin]}]
    columns:
      - *run_id
      - *population
      - *origin
      - *species
      - *year
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: review_queue
    description: One row for each fish whose final site is in doubt and has no decision yet.
    columns:
      - {name: priority, data_type: bigint, description: "The fish's place in the queue, from 1, by `shift_in_se`."}
      - *run_id
      - *tag_code
      - {name: rule_final_site, data_type: varchar, description: The final site that the rules chose.}
      - {name: other_site, data_type: varchar, description: "The likeliest other choice, if there is one."}
      - {name: review_reason, data_type: varchar, description: Why the choice is in doubt.}
      - {name: timeline, data_type: varchar, description: "The sites where it was seen, in order, with their dates."}
      - {name: shift_in_se, data_type: double, description: "About the most that deciding otherwise would move any site's share, in that share's standard errors."}
      - {name: fish_at_stake, data_type: double, description: "The fish of the run that one tag stands for; null where the run has no total."}

  - name: population_sex_and_age
    description: >
      One row for each run, population, origin, metric and age: the share and the number of its
      fish that are female, and that are of each total age.
    constraints: [{type: primary_key, columns: [run_id, population, origin, metric, subgroup]}]
    columns:
      - *run_id
      - *population
      - *origin
      - {name: metric, data_type: varchar, description: "`population_female_share`, `female_escapement`, `population_age_share` or `age_escapement`."}
      - {name: subgroup, data_type: varchar, description: '{{ doc("subgroup") }}'}
      - {name: age, data_type: integer, description: Total age. Null for figures of sex.}
      - {name: brood_year, data_type: integer, description: The run's year less the age.}
      - {name: n_sampled, data_type: integer, description: "The population's tagged fish that were sexed, or aged."}
      - *species
      - *year
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note

  - name: population_brood_returns
    description: One row for each dam, species, population, origin and brood year, with the adults that it returned.
    constraints: [{type: primary_key, columns: [study_id, population, origin, brood_year]}]
    columns:
      - {name: study_id, data_type: varchar, description: "The series of runs, as `site/species`; `/fall` follows for fall Chinook."}
      - *population
      - *origin
      - {name: brood_year, data_type: integer, description: The year in which the fish were spawned.}
      - {name: is_complete, data_type: boolean, description: Whether every age that makes up 1% of the population has returned in a run of the basin.}
      - *species
      - {name: site, data_type: varchar, description: "The dam, as the run's root site."}
      - *method
      - *estimate
      - *mean
      - *se
      - *lower
      - *upper
      - *interval_level
      - *status
      - *status_note
