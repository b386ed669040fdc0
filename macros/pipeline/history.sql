{# A mart of history as it was last published, with the columns of `like` even where it has none. #}
{% macro past_rows(mart, like) -%}
    (select * from {{ like }} where false union all by name select * from {{ source('history', 'past_' ~ mart) }})
{%- endmacro %}

{# A mart of history with this build's rows added. A row that has not changed is stored once. #}
{% macro extend_history(mart, current) %}
    with this_publish as (
        select
            current_rows.*,
            publish.publish_id as first_publish,
            publish.publish_id as last_publish
        from ({{ current }}) as current_rows
        cross join {{ ref('raw_history') }} as publish
    ),

    past as (
        select
            *,
            last_publish = (select publish.publish_id - 1 from {{ ref('raw_history') }} as publish)
                as was_current
        from {{ past_rows(mart, 'this_publish') }} as past_rows
    )

    select * exclude (was_current) from past
    where not was_current

    union all

    select
        * exclude (first_publish, last_publish),
        min(first_publish) as first_publish,
        max(last_publish) as last_publish
    from (
        select * exclude (was_current) from past
        where was_current
        union all
        select * from this_publish
    ) as last_and_this
    group by all
{% endmacro %}

{# A mart of history with `is_new` and `is_old`: the rows that this publish began, and those that it ended. #}
{% macro changed_rows(mart) -%}
    select
        history.*,
        history.first_publish = publish.publish_id as is_new,
        history.last_publish = publish.publish_id - 1 as is_old
    from {{ checked(mart) }} as history
    cross join {{ ref('raw_history') }} as publish
    where publish.publish_id > 1 and (is_new or is_old)
{%- endmacro %}

{# The last publish that was not suspect, or was accepted: one row, or none. #}
{% macro trusted_publish() -%}
    {%- set like = '(select 0 as publish_id, null::timestamp as published_at, false as is_suspect)' -%}
    (
        select * from {{ past_rows('publishes', like) }}
        where is_suspect is not true order by publish_id desc limit 1
    )
{%- endmacro %}

{# The rows that a mart of history had at that publish. `like` is a query with the columns wanted. #}
{% macro trusted_rows(mart, like) -%}
    (
        select past.*, trusted.publish_id, trusted.published_at
        from {{ past_rows(mart, '(select *, 0 as first_publish, 0 as last_publish from (' ~ like ~ '))') }} as past
        inner join {{ trusted_publish() }} as trusted
            on trusted.publish_id between past.first_publish and past.last_publish
    )
{%- endmacro %}
