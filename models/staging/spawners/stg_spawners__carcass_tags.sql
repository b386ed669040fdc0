with typed as (
    {{ survey_rows('carcass_tags') }}
),

handlings as (
    select
        * exclude (fork_length_mm) replace (
            coalesce(carcasses, 1) as carcasses,
            known_sex(sex) as sex,
            coalesce(_fault, case
                when carcasses < 0 then 'The number of carcasses is negative.'
                when carcass_tag is not null and carcasses != 1 then 'One tag is one carcass.'
                when carcass_tag is null and released and carcasses is distinct from 0
                    then 'A carcass put back without a tag would be counted again as a new one.'
                when
                    carcass_tag is not null
                    and survey_date > min(survey_date) filter (not released) over same_tag
                    then format('Tag {} is found after its carcass was removed.', carcass_tag)
            end) as _fault
        ),
        {{ adult_length('fork_length_mm') }}
    from typed
    window same_tag as (partition by study_id, carcass_tag)
)

{{ without_repeats('handlings', is_a_fish='carcass_tag is null') }}
