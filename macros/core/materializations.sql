{#
Nobody reads the work database while it is built, so a table is replaced in place. dbt's own way,
by two renames and a drop, takes longer than most of these models' SQL.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set target = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}
    {% set drop = 'drop ' ~ existing.type ~ ' ' ~ existing ~ ';' if existing else '' %}
    {% if drop and model.language == 'python' %}
        {% call statement('drop', auto_begin=false) %}{{ drop }}{% endcall %}
    {% endif %}
    {% call statement('main', language=model.language, auto_begin=false) -%}
        {{- drop if model.language == 'sql' -}}
        {{- create_table_as(false, target, compiled_code, model.language) }}
    {%- endcall %}
    {% if config.persist_relation_docs() %}
        {% call statement('comments', auto_begin=false) %}
            comment on table {{ target }} is {{ sql_text(model.description) }};
            {% for name, column in model.columns.items() %}
                comment on column {{ target }}."{{ name }}" is {{ sql_text(column.description) }};
            {% endfor %}
        {% endcall %}
    {% endif %}
    {{ return({'relations': [target]}) }}
{% endmaterialization %}

{#
A table whose rows for one `tag_code` depend on nothing but that tag's row of a model of digests.
Only the fish whose digests have changed are worked out again: the model's SQL picks them with
`is_changed_fish(tag_code)`. The digests that the table was built from are kept beside it.
Where the digests list each fish's `files`, `holds_changed_fish(_file)` spares reading the others.
#}
{% materialization by_fish, adapter='duckdb' %}
    {% set target = this.incorporate(type='table') %}
    {% set kept = this.incorporate(path={'identifier': this.identifier ~ '_built_from'}) %}
    {% set of_digests = ref(config.get('meta').digests) %}
    {% set digests %}
        select tag_code, hash(digest, (select code_digest from {{ ref('raw_history') }})) as digest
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
    {%- do ref('raw_history') -%}
    {{ config(materialized='by_fish', meta={'digests': digests, 'lists_files': lists_files}) }}
{%- endmacro %}

{#
A table that is slow to make from small inputs. It is left as it stands until the code, or a row of
a model that it refers to, changes. Their digest is the table's comment, and so goes when it does.
#}
{% materialization when_changed, adapter='duckdb' %}
    {% set target = this.incorporate(type='table') %}
    {% set inputs = model.refs | map(attribute='name') | reject('eq', 'raw_history') | unique %}
    {% set comparison %}
        select
            hash(code_digest, '{{ local_md5(compiled_code) }}', {{ digest_of(inputs | sort) }})::text,
            (
                select comment from duckdb_tables()
                where schema_name = '{{ this.schema }}' and table_name = '{{ this.identifier }}'
            )
        from {{ ref('raw_history') }}
    {% endset %}
    {% set digest, built_from = run_query(comparison).rows[0] %}

    {% call statement('main', auto_begin=false) %}
        {% if digest == built_from and not should_full_refresh() %}
            select 'unchanged'
        {% else %}
            begin;
            create or replace table {{ target }} as ({{ compiled_code }});
            comment on table {{ target }} is '{{ digest }}';
            commit;
        {% endif %}
    {% endcall %}
    {{ return({'relations': [target]}) }}
{% endmaterialization %}

{% macro when_changed() -%}
    {%- do ref('raw_history') -%}
    {{ config(materialized='when_changed') }}
{%- endmacro %}

{# One number that changes with any row of these small models. #}
{% macro digest_of(names) -%}
    {%- for name in names -%}
        (select sum(hash(each_row)) from {{ ref(name) }} as each_row){{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro sql_text(text) -%}
    '{{ text | trim | replace("'", "''") }}'
{%- endmacro %}
