{% macro tag_functions() %}
    -- Managers call a steelhead of 780 mm or more B-run.
    create or replace macro is_b_run(fork_length_mm) as fork_length_mm >= 780;
{% endmacro %}
