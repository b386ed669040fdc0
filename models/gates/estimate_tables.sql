{{ after(
    ['intermediate_tables', 'est_core__estimates', 'est_core__metrics', 'caveat_definitions']
    + listed_in_layer(['est_', 'fit_'])
) }}
