{{ ledger_of(ref('est_populations__outside') ~ ' where _file is not null', 'study_id') }}
