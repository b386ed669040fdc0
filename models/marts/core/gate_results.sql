{% for layer in ['raw', 'staging', 'intermediate', 'estimates', 'marts'] %}
    select
        layer,
        suite,
        expectation,
        column_name,
        n_rows,
        is_passed,
        message,
        expected,
        observed,
        n_unexpected
    from {{ checked('judge_' ~ layer) }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
