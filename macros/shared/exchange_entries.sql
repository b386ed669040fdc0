{# The entries of every sound row, one to a row. #}
{% macro exchange_entry_rows() -%}
    (
        select * from (
            select * exclude (entries), unnest(entries, recursive := true)
            from {{ kept('stg_exchange__rows') }} as given
        ) as entries
        where value is not null
    )
{%- endmacro %}
