with tags as (
    select tags.* replace (rounds.round_start as survey_date)
    from {{ kept('stg_spawners__carcass_tags') }} as tags
    inner join {{ ref('int_spawners__rounds') }} as rounds
        on tags.study_id = rounds.study_id and tags.survey_date = rounds.survey_date
),

handlings as (
    select
        * replace (
            -- A tagged carcass keeps the traits first written down for it.
            {% for trait in ['stratum', 'sex', 'fork_length_mm'] %}
                if(
                    carcass_tag is null,
                    {{ trait }},
                    first_value({{ trait }} ignore nulls) over whole_history
                ) as {{ trait }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from tags
    window
        whole_history as (
            partition by study_id, carcass_tag order by survey_date, stratum, sex, fork_length_mm
            rows between unbounded preceding and unbounded following
        )
    -- A carcass picked up twice on one survey was caught once.
    qualify
        carcass_tag is null
        or row_number() over (
            partition by study_id, carcass_tag, survey_date order by released, _file, _line
        ) = 1
),

settled as (
    select
        *,
        {{ setting('carcass_strata', 'handlings.study_id', 'varchar') }} as strata_rule,
        {{ setting('large_fish_length_mm', 'handlings.study_id') }} as large_from,
        {{ length_limit('[handlings.study_id]', 'handlings.species') }} as counted_from
    from handlings
)

select
    _file,
    _line,
    study_id,
    species,
    year,
    place,
    coalesce(case strata_rule
        when 'added' then 'all'
        when 'apart' then stratum
        when 'by_sex' then sex
        when 'by_size' then ['small', 'large'][(fork_length_mm >= large_from)::integer + 1]
    end, 'unknown') as stratum,
    survey_date,
    carcass_tag,
    sex,
    fork_length_mm,
    released,
    (fork_length_mm < counted_from) is true as is_too_short,
    -- Fish that are too short still show that a survey was made.
    if(is_too_short, 0, carcasses) as carcasses,
    carcass_tag is not null and lag(survey_date) over history is not null as is_recapture,
    carcass_tag is not null and lead(survey_date) over history is not null as is_seen_again
from settled
window history as (partition by study_id, carcass_tag order by survey_date)
