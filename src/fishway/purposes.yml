# The templates that `fishway init --for` writes, each with its example row. All are made up.
tags:
  runs: &run {run_id: example_2024, life_stage: adult, species: Chinook, year: 2024, root_site: DAM, start_date: 2024-03-01, end_date: 2024-08-17, origins: wild hatchery}
  parent_child: {parent: DAM, child: CREEK}
  run_totals: {run_id: example_2024, origin: wild, total: 1200, total_se: 60}
  site_populations: {species: Chinook, site: CREEK, population: Example Creek, major_group: Example River}
dam:
  runs: *run
  dams: {dam: DAM, dam_name: Example Dam, ladder_sites: DAM}
  window_counts: {dam: DAM, species: Chinook, count_date: 2024-05-20, adults: 310, jacks: 22, is_expanded: "yes"}
weir:
  weirs: {trap: Example Creek Weir, place: Example Creek, direction: upstream}
  transects: {place: Example Creek, transect: Weir to forks, weir_side: above}
  redds: &redd {survey_date: 2024-09-02, transect: Weir to forks, redd_id: R1, species: Chinook, place: Example Creek}
  carcasses: &carcass {survey_date: 2024-09-09, transect: Weir to forks, species: Chinook, place: Example Creek, sex: F, fork_length_mm: 780, adipose_clipped: "no", percent_spawned: 100, weir_mark: "yes"}
  harvest: {species: Chinook, year: 2024, place: Example Creek, harvest: 12}
surveys:
  live_counts: {study_id: example_live_2024, species: Chinook, year: 2024, place: Example Creek, survey_date: 2024-09-02, live: 40}
  carcass_tags: {study_id: example_tags_2024, species: Chinook, year: 2024, place: Example Creek, survey_date: 2024-09-09, carcass_tag: A1, released: "yes"}
  survey_calibrations: {species: Chinook, year: 2024, place: Example Creek, factor: residence_time, mean: 5.5, sd: 0.6}
  redds: *redd
  carcasses: *carcass
trap:
  daily_trap_catch: {species: Chinook, place: Example Creek, trap_date: 2024-04-15, unmarked_catch: 120, marked: 50, recaptured: 6, hours_fished: 24}
  juvenile_samples: {species: Chinook, place: Example Creek, sample_date: 2024-04-15, fork_length_mm: 96, weight_g: 9.4}
  runs: {run_id: example_smolts_2024, life_stage: juvenile, species: Chinook, year: 2024, root_site: TRAP, start_date: 2024-03-01, end_date: 2024-06-30, origins: all}
  parent_child: {parent: TRAP, child: GRJ}
  release_groups: {run_id: example_smolts_2024, place: Example Creek, year: 2022, life_stage: smolt, smolt_site: GRJ}
hydrosystem:
  study_groups: {group_id: example_wild, year: 2020, species: Chinook, origin: wild, release_sites: TRAP, tagged_from: 2019-07-01, tagged_to: 2020-05-20, dams: LGR LGS LMN MCN JDA BON, collector_dams: LGR LGS LMN, adult_sites: BOA GRA}
river:
  river_studies: {study_id: example_cohorts, analysis: cohorts, species: Chinook, first_date: 2024-04-08, last_date: 2024-05-26}
  river_sites: {study_id: example_cohorts, position: 1, site: LGR, role: release, detection_sites: GRJ}
  river_conditions: {dam: LGR, date: 2024-04-08, flow_kcfs: 72, spill_kcfs: 20, temperature_c: 8.5}
genetics:
  genetic_samples: {sample_id: C001, collection: example_carcasses, role: carcass, species: Chinook, place: Example Creek, brood_year: 2023}
populations:
  population_places: {species: Chinook, place: Example Creek, population: Example River, major_group: Example Basin}
  outside_estimates: {species: Chinook, year: 2023, population: Example River, estimate: 640, se: 85, source: An example report}
