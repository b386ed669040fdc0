with p4_events as (
    select * from {{ kept('stg_juveniles__p4_events') }} as p4_events
    where species is not null
),

tagged_releases as (
    select distinct
        place,
        tag_code,
        event_date
    from p4_events
    where is_trial_release and tag_code is not null
),

recaptures as (
    select
        p4_events.*,
        tagged_releases.event_date as released_on
    from p4_events
    asof left join tagged_releases
        on
            p4_events.place = tagged_releases.place
            and p4_events.tag_code = tagged_releases.tag_code
            and p4_events.event_date >= tagged_releases.event_date
    where p4_events.is_trial_recapture
),

records as (
    select
        species,
        place,
        origin,
        event_date as day,
        true as is_trapped,
        n_fish as unmarked_catch,
        n_fish * is_trial_release::integer as marked,
        (is_trial_release and exists (
            select 1 from recaptures
            where
                recaptures.place = p4_events.place
                and recaptures.tag_code = p4_events.tag_code
                and recaptures.released_on = p4_events.event_date
        ))::integer as recaptured,
        true as is_sampled,
        fork_length_mm,
        case when n_fish = 1 then weight_g end as weight_g,
        brood_year,
        codes,
        is_tally_without_count and fork_length_mm is null as is_uncounted,
        _file
    from p4_events
    where is_unmarked

    union all by name

    select
        species,
        place,
        origin,
        event_date as day,
        -- One that its tag ties to a release is counted there.
        released_on is null as is_trapped,
        case when released_on is null then n_fish end as recaptured_today,
        fork_length_mm,
        brood_year,
        codes,
        _file
    from recaptures

    union all by name

    select
        species,
        place,
        'wild' as origin,
        trap_date as day,
        true as is_trapped,
        life_stage as given_stage,
        unmarked_catch,
        -- A trial whose recaptures were not recorded says nothing of efficiency.
        case when recaptured is not null or is_dated_by_catch then marked end as marked,
        case when not is_dated_by_catch then recaptured end as recaptured,
        case when is_dated_by_catch then recaptured end as recaptured_today,
        -- In a season that never writes 0, a blank may mean that none came back.
        case
            when
                daily_catch.recaptured is null and not is_dated_by_catch
                and not coalesce(bool_or(daily_catch.recaptured = 0) over of_season, false)
                then daily_catch.marked
        end as marked_in_doubt,
        _file
    from {{ kept('stg_juveniles__daily_catch') }} as daily_catch
    window of_season as (partition by species, place, year(trap_date))

    union all by name

    select
        species,
        place,
        origin,
        sample_date as day,
        life_stage as given_stage,
        true as is_sampled,
        fork_length_mm,
        weight_g,
        scale_age,
        readings,
        release_group,
        _file
    from {{ kept('stg_juveniles__samples') }} as samples
),

numbered as materialized (
    select
        *,
        row_number() over () as record_number
    from records
),

staged as (
    select
        numbered.*,
        stages.life_stage,
        stages.year_basis,
        stages.spawn_month,
        (year(numbered.day) - stages.years_after)::integer as cohort_year,
        -- A scale counts winters since emergence, and autumn's eggs spend one in the gravel.
        coalesce(stages.spawn_month > 6, false)::integer as winters_as_egg,
        coalesce(numbered.brood_year, year(numbered.day) - numbered.scale_age - winters_as_egg)
            as known_brood_year
    from numbered
    inner join {{ ref('stg_juveniles__stage_rules') }} as stages
        on {{ stage_holds('numbered.species', 'numbered.day') }}
    qualify row_number() over (
        partition by numbered.record_number
        order by
            case
                when stages.life_stage = numbered.given_stage then 1
                when stages.year_basis = 'brood' and cohort_year = known_brood_year then 2
                when list_has_any(numbered.codes, comment_codes(stages.p4_comments)) then 3
                when
                    coalesce(stages.min_length_mm, stages.max_length_mm) is not null
                    and numbered.fork_length_mm between coalesce(stages.min_length_mm, 0)
                    and coalesce(stages.max_length_mm, 'infinity')
                    then 4
                when stages.counted_with is null then 5
            end nulls last,
            stages.counted_with nulls first,
            stages.life_stage
    ) = 1
),

fish as (
    select
        concat_ws('/', place, species, cohort_year) as study_id,
        species,
        cohort_year as year,
        year_basis,
        place,
        origin,
        life_stage,
        release_group,
        day,
        coalesce(is_trapped, false) as is_trapped,
        coalesce(unmarked_catch, 0) as unmarked_catch,
        coalesce(marked, 0) as marked,
        coalesce(recaptured, 0) as recaptured,
        _file,
        is_uncounted,
        marked_in_doubt,
        record_number,
        recaptured_today,
        case when is_sampled then fork_length_mm end as fork_length_mm,
        weight_g,
        readings,
        spawn_month,
        if(year_basis = 'brood', cohort_year, known_brood_year)::integer as brood_year,
        case when is_sampled then year(day) - known_brood_year - winters_as_egg end as scale_age
    from staged
),

releases as (
    select distinct
        study_id,
        species,
        year,
        year_basis,
        place,
        origin,
        life_stage,
        day
    from fish
    where marked > 0
),

-- A recapture that no tag ties to its release belongs to the latest trial before it: one of its
-- own cohort if there is one, and else of the season that has just ended.
credited as (
    select
        releases.*,
        true as is_trapped,
        0 as unmarked_catch,
        0 as marked,
        fish.recaptured_today as recaptured,
        fish.record_number
    from fish
    inner join releases
        on
            fish.species = releases.species
            and fish.place = releases.place
            and fish.origin = releases.origin
            and fish.day - releases.day between 0 and 30
    where fish.recaptured_today > 0
    qualify row_number() over (
        partition by fish.record_number
        order by
            releases.day = fish.day asc,
            releases.year != fish.year asc,
            releases.day desc,
            releases.life_stage asc
    ) = 1
)

select -- noqa: AM07
    * exclude (record_number, recaptured_today),
    case
        when
            recaptured_today > 0
            and record_number not in (select credited.record_number from credited)
            then recaptured_today
    end as recaptured_of_no_trial
from fish

union all by name

select * exclude (record_number) from credited
