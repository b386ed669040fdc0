with typed as (
    {{ survey_rows('weir_removals') }}
),

removals as (
    select
        * replace (
            known_clip(clip) as clip,
            coalesce(keyword(season_part), 'all') as season_part,
            coalesce(_fault, case
                when known_clip(clip) is null
                    then format('The clip "{}" is not adipose, ventral or unclipped.', clip)
                when removed < 0 then 'The number removed is negative.'
                when age not between 1 and 12 then format('The age {} cannot be right.', age)
                when keyword(season_part) not in ('all', 'early', 'late')
                    then 'The season part must be early, late or blank.'
            end) as _fault
        )
    from typed
)

{{ without_repeats('removals', is_a_fish='true') }}
