with typed as (
    {{ survey_rows('mass_mark_rates', year='brood_year', names=['hatchery']) }}
),

rates as (
    select
        * replace (
            -- The usual quality check at a clipping trailer.
            coalesce(fish_checked, 500) as fish_checked,
            coalesce(_fault, case
                when mark_rate <= 0 or mark_rate > 1
                    then format('The mark rate {} is not above 0 and at most 1.', mark_rate)
                when fish_checked < 1 then 'At least one fish must have been checked.'
            end) as _fault
        )
    from typed
)

{{ without_repeats('rates') }}
