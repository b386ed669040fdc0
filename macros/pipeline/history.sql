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
