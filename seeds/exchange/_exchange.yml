seeds:
  - name: exchange_fields
    description: >
      The fields of each Coordinated Assessments table, in the standard's order, with their rules.
      Figures are rounded to `decimals`. A basin cannot supply a field that `is_computed`. One that
      `is_of_series` is the same through a time series. Records that share every field that
      `is_of_best_value` have one best value.
    config:
      column_types:
        version: varchar
        table_name: varchar
        position: integer
        field: varchar
        type: varchar
        max_length: integer
        is_required: boolean
        minimum: double
        maximum: double
        decimals: integer
        pattern: varchar
        is_computed: boolean
        is_of_series: boolean
        is_of_best_value: boolean
  - name: exchange_codes
    description: The values that each coded field of the standard takes, in any table.
    config:
      column_types: {version: varchar, field: varchar, code: varchar}
  - name: exchange_conditions
    description: >
      Where `when_field` has one of `when_values`, or always, one of `fields` must be filled, or all
      must be blank, or its value must be one of those `allowed`. With no table, a condition holds in
      every table that has those fields.
    config:
      column_types:
        version: varchar
        table_name: varchar
        fields: varchar
        must_be: varchar
        when_field: varchar
        when_values: varchar
        allowed: varchar
  - name: exchange_metrics
    description: The metrics that this subject estimates, with their units.
