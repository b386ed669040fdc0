anchors:
  - &nightly {freshness: {warn_after: {count: 7, period: day}}}

sources:
  - name: basin
    schema: raw
    loader: fishway
    description: >
      The basin's files, read at the start of each run: one table for each kind, with `_file`,
      `_line` and `_fault`. A kind is as fresh as its newest file, and never stale if it has none.
    config:
      freshness: {warn_after: {count: 400, period: day}}
      loaded_at_query: >
        select coalesce(max(modified_at), make_timestamp(epoch_us(now()))) from raw.files
        where '{{ this.identifier }}' in (kind, 'files')
    tables:
      - {name: files, description: "One row for each file, or sheet of a workbook."}
      - {name: adult_methods, description: "The rows of each adult methods file."}
      - {name: age_priors, description: "The rows of each age priors file."}
      - {name: assigned_parents, description: "The rows of each parentage file."}
      - {name: biologic_observations, description: "The rows of each BioLogic tag observations file.", config: *nightly}
      - {name: biomark_export, description: "The rows of each Biomark Device Manager export file."}
      - {name: biomark_log, description: "The rows of each Biomark reader log file."}
      - {name: broodstock, description: "The rows of each broodstock file."}
      - {name: bypass_collections, description: "The rows of each bypass collections file."}
      - {name: carcass_periods, description: "The rows of each carcass periods file."}
      - {name: carcass_tags, description: "The rows of each carcass tags file."}
      - {name: carcasses, description: "The rows of each carcasses file."}
      - {name: cdms_carcasses, description: "The rows of each CDMS carcass export file."}
      - {name: cdms_redds, description: "The rows of each CDMS redd export file."}
      - {name: coded_wire_tags, description: "The rows of each coded-wire tag recoveries file."}
      - {name: complete_tag_history, description: "The rows of each PTAGIS Complete Tag History file.", config: *nightly}
      - {name: daily_trap_catch, description: "The rows of each daily trap catch file."}
      - {name: dam_returns, description: "The rows of each brood-year returns to the dam file."}
      - {name: dam_sites, description: "The rows of each dam sites file."}
      - {name: dam_weeks, description: "The rows of each dam weeks file."}
      - {name: dams, description: "The rows of each dams file."}
      - {name: dart_daily_counts, description: "The rows of each DART adult daily counts file.", config: *nightly}
      - {name: dart_ladder_detail, description: "The rows of each DART PIT tag window count hours detail file.", config: *nightly}
      - {name: dart_long_counts, description: "The rows of each DART adult counts, long form file.", config: *nightly}
      - {name: dart_monitors, description: "The rows of each DART site configuration file."}
      - {name: dart_trap_rates, description: "The rows of each DART trap sample rates file.", config: *nightly}
      - {name: detection_priors, description: "The rows of each detection priors file."}
      - {name: exchange_populations, description: "The rows of each exchange populations file."}
      - {name: exchange_values, description: "The rows of each exchange values file."}
      - {name: fins_trapping, description: "The rows of each FINS trapping export file."}
      - {name: fish_ages, description: "The rows of each fish ages file."}
      - {name: genepop_genotypes, description: "The rows of each Genepop file."}
      - {name: genetic_samples, description: "The rows of each two-column genotypes or genetic sample details file."}
      - {name: handling_history, description: "The rows of each PTAGIS Complete Tag History of marks and recaptures file."}
      - {name: harvest, description: "The rows of each harvest file."}
      - {name: interrogation_detail, description: "The rows of each PTAGIS Interrogation Detail file.", config: *nightly}
      - {name: interrogation_summary, description: "The rows of each PTAGIS Interrogation Summary file.", config: *nightly}
      - {name: juvenile_samples, description: "The rows of each juvenile samples file."}
      - {name: life_histories, description: "The rows of each life histories file."}
      - {name: life_stages, description: "The rows of each life stages file."}
      - {name: live_counts, description: "The rows of each live counts file."}
      - {name: lower_river_survivals, description: "The rows of each lower river survivals file."}
      - {name: mark_recaptures, description: "The rows of each mark-recaptures file."}
      - {name: mass_mark_rates, description: "The rows of each mass-mark rates file."}
      - {name: monitor_fates, description: "The rows of each monitor fates file."}
      - {name: outside_estimates, description: "The rows of each estimates made elsewhere file."}
      - {name: p4_events, description: "The rows of each P4 trap data file."}
      - {name: parent_child, description: "The rows of each parent-child table file."}
      - {name: pitcleanr_review, description: "The rows of each of PITcleanr's reviewed workbooks."}
      - {name: pooled_populations, description: "The rows of each pooled populations file."}
      - {name: population_details, description: "The rows of each population details file."}
      - {name: population_places, description: "The rows of each population places file."}
      - {name: powerhouse_coefficients, description: "The rows of each powerhouse coefficients file."}
      - {name: preferred_methods, description: "The rows of each preferred methods file."}
      - {name: reader_sites, description: "The rows of each reader sites file."}
      - {name: recovery_goals, description: "The rows of each recovery goals file."}
      - {name: recruits_per_spawner, description: "The rows of each recruits per spawner file."}
      - {name: redd_estimates, description: "The rows of each redd estimates file."}
      - {name: redds, description: "The rows of each redds file."}
      - {name: release_groups, description: "The rows of each release groups file."}
      - {name: release_sides, description: "The rows of each release sides file."}
      - {name: reservoirs, description: "The rows of each reservoirs file."}
      - {name: review_decisions, description: "The rows of each review decisions file."}
      - {name: river_conditions, description: "The rows of each river conditions file."}
      - {name: river_release_sites, description: "The rows of each river release sites file."}
      - {name: river_sites, description: "The rows of each river sites file."}
      - {name: river_studies, description: "The rows of each river studies file."}
      - {name: rmis_locations, description: "The rows of each RMIS locations file."}
      - {name: rmis_recoveries, description: "The rows of each RMIS recoveries file."}
      - {name: rmis_releases, description: "The rows of each RMIS releases file."}
      - {name: run_totals, description: "The rows of each run totals file."}
      - {name: runs, description: "The rows of each runs file."}
      - {name: second_tags, description: "The rows of each second tags file."}
      - {name: settings, description: "The rows of each settings file."}
      - {name: site_configuration, description: "The rows of each site configuration file."}
      - {name: site_operations, description: "The rows of each PTAGIS interrogation sites file."}
      - {name: site_outages, description: "The rows of each site outages file."}
      - {name: site_populations, description: "The rows of each site populations file."}
      - {name: smolt_ages, description: "The rows of each smolt ages file."}
      - {name: spawner_methods, description: "The rows of each spawner methods file."}
      - {name: status_review_series, description: "The rows of each NOAA status review series file."}
      - {name: stratum_sizes, description: "The rows of each stratum sizes file."}
      - {name: study_groups, description: "The rows of each study groups file."}
      - {name: subpopulations, description: "The rows of each subpopulations file."}
      - {name: survey_calibrations, description: "The rows of each survey calibrations file."}
      - {name: survival_series, description: "The rows of each survival series file."}
      - {name: tag_assignments, description: "The rows of each tag assignments file."}
      - {name: tag_corrections, description: "The rows of each tag corrections file."}
      - {name: tag_list, description: "The rows of each tag list file."}
      - {name: tagging_detail, description: "The rows of each PTAGIS Tagging Detail file."}
      - {name: transects, description: "The rows of each transects file."}
      - {name: transport_counts, description: "The rows of each transport counts file."}
      - {name: trap_database, description: "The rows of each Lower Granite trap database file."}
      - {name: trap_hauls, description: "The rows of each trap hauls file."}
      - {name: trap_strata, description: "The rows of each trap strata file."}
      - {name: vocabulary, description: "The rows of each vocabulary file."}
      - {name: weir_censuses, description: "The rows of each weir censuses file."}
      - {name: weir_removals, description: "The rows of each weir removals file."}
      - {name: weir_tags, description: "The rows of each weir tags file."}
      - {name: weirs, description: "The rows of each weirs file."}
      - {name: window_counts, description: "The rows of each window counts file."}
      - {name: yearly_site_operations, description: "The rows of each yearly site operations file."}

  - name: history
    schema: raw
    loader: fishway
    description: The output folder's earlier publishes.
    tables:
      - {name: next_publish, description: "One row, for the publish to come."}
      - {name: past_estimate_history, description: "`estimate_history` as last published."}
      - {name: past_input_history, description: "`input_history` as last published."}
      - {name: past_publishes, description: "`publishes` as last published."}
