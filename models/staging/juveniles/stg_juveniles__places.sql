{{ compared() }}
with spellings as (
    {%- for kind in [
        'daily_trap_catch', 'trap_strata', 'juvenile_samples', 'release_groups', 'dam_returns'
    ] %}
        select place from {{ typed_rows(kind) }}
        union all
    {%- endfor %}
    select {{ p4_place() }} as place from {{ typed_rows('p4_events') }} as events
)

{{ one_spelling('spellings', 'place') }}
