{#
A table whose rows for one `tag_code` depend on nothing but that tag's row of a model of digests.
Only the fish whose digests have changed are worked out again: the model's SQL picks them with
`is_changed_fish(tag_code)`. The digests that the table was built from are kept beside it, salted
with the stamp of the code. Where the digests list each fish's `files`, `holds_changed_fish(_file)`
spares reading the others.
#}
{% materialization by_fish, adapter='duckdb' %}
    {% set target = this.incorporate(type='table') %}
    {% if fishway.stands() %}{{ return({'relations': [target]}) }}{% endif %}

    {% set kept = this.incorporate(path={'identifier': this.identifier ~ '_built_from'}) %}
    {% set of_digests = ref(config.get('meta').digests) %}
    {% set digests %}
        select
            tag_code,
            hash(digest, '{{ fishway.ask_fishway("salt", node=model.unique_id) }}') as digest
        from {{ of_digests }}
    {% endset %}

    {% set is_mostly_unchanged = false %}
    {% if load_cached_relation(this) and load_cached_relation(kept) and not should_full_refresh() %}
        {% set comparison %}
            create or replace temp table changed_fish as
            select tag_code from ({{ digests }}) as new
            full join {{ kept }} as old using (tag_code)
            where new.digest is distinct from old.digest and tag_code is not null;
            select count(*) < (select count(*) / 2 from {{ kept }}) from changed_fish
        {% endset %}
        {% set is_mostly_unchanged = run_query(comparison).rows[0][0] %}
    {% endif %}

    {% call statement('main', auto_begin=false) %}
        begin;
        {% if is_mostly_unchanged %}
            create or replace temp macro is_changed_fish(tag) as
            tag is null or tag in (select changed_fish.tag_code from changed_fish);
            {% if config.get('meta').lists_files %}
                -- A constant reaches the Parquet reader, which a subquery does not.
                set variable changed_files = (
                    select list(distinct file) from {{ of_digests }}, unnest(files) as listed (file)
                    where is_changed_fish(tag_code)
                );
                create or replace temp macro holds_changed_fish(file) as
                list_contains(getvariable('changed_files'), file);
            {% endif %}
            delete from {{ target }} where is_changed_fish(tag_code);
            insert into {{ target }} select * from ({{ compiled_code }});
            delete from {{ kept }} where is_changed_fish(tag_code);
            insert into {{ kept }} {{ digests }} where is_changed_fish(tag_code);
        {% else %}
            create or replace temp macro is_changed_fish(tag) as true;
            create or replace temp macro holds_changed_fish(file) as true;
            create or replace table {{ target }} as ({{ compiled_code }});
            create or replace table {{ kept }} as {{ digests }};
        {% endif %}
        commit;
    {% endcall %}
    {{ return({'relations': [target]}) }}
{% endmaterialization %}

{% macro by_fish(digests, lists_files=false) -%}
    {%- do ref(digests) -%}
    {{ config(materialized='by_fish', meta={'digests': digests, 'lists_files': lists_files}) }}
{%- endmacro %}

{# One number that changes with any row of these small models. #}
{% macro digest_of(names) -%}
    {%- for name in names -%}
        (select sum(hash(each_row)) from {{ ref(name) }} as each_row){{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}
