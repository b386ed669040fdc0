- name: Every genetic sample is one fish, with one genotype for each of its loci
  query: >
    select
      sample_id,
      collection,
      coalesce(len(string_split(loci, ' ')) - len(string_split(alleles, ' ')), 0) as loci_unmatched
    from int_genetics__screened
  expectations:
    - expect_column_values_to_be_unique: {column: sample_id}
    - expect_column_values_to_not_be_null: {column: collection}
    - expect_column_values_to_be_in_set: {column: loci_unmatched, value_set: [0]}
