{{ after(['estimate_tables'] + of_all_subjects('marts')) }}
