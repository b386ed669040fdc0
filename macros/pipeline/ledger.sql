{#
Where a staging model's kept rows went, for a model in the role `ledger`. `rows` has each kept row
once, with its `_file`; `outcome` is SQL that gives 'used', or a few words on why not. A row that
further studies use is counted under the first, and given again for each other with `is_shared`.
#}
{% macro ledger_of(rows, study_id, outcome="'used'", is_shared='false', n_rows='1') %}
    select
        ({{ study_id }})::varchar as study_id,
        _file::varchar as file,
        ({{ outcome }})::varchar as outcome,
        coalesce(sum({{ n_rows }}) filter (not ({{ is_shared }})), 0)::bigint as n_rows,
        coalesce(sum({{ n_rows }}) filter ({{ is_shared }}), 0)::bigint as n_shared_rows
    from {{ rows }}
    group by 1, 2, 3
{% endmacro %}
