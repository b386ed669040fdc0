with priors as (
    select
        * replace (
            known_clip(clip) as clip,
            coalesce(_fault, case
                when known_clip(clip) is null
                    then format('The clip "{}" is not adipose, ventral or unclipped.', clip)
                when age not between 1 and 12 then format('The age {} cannot be right.', age)
                when weight < 0 then 'The weight is negative.'
                when max(weight) over (partition by age_prior, known_clip(clip)) = 0
                    then 'Some age of each clip must have a weight above 0.'
            end) as _fault
        )
    from {{ raw_rows('age_priors') }}
)

{{ without_repeats('priors') }}
