seeds:
  - name: core_settings
    description: This subject's settings, with their defaults and ranges.
  - name: adult_life_histories
    description: One row for each species that gets weir studies, unless the basin gives its own.
    config:
      column_types:
        jack_length_mm: double
        jack_age: integer
        youngest_age: integer
        oldest_age: integer
        next_year_from_month: integer
        arrives_until_month: integer
        spawns_until_month: integer
  - name: caveat_definitions
    description: One row for each kind of caveat, with its check and what usually mends it.
  - name: known_words
    description: One row for each word that fishway knows, with its category and meaning.
    config:
      column_types: {word: varchar, meaning: varchar}
  - name: method_definitions
    description: One row for each method, with its rank among rivals for one figure.
    config:
      column_types: {is_ours: boolean, preference: integer}
