-- noqa: disable=ST07
with trapping as (
    {{ placed_trapping() }}
),

worded as (
    select
        trapping.*,
        sides.release_side as listed_side,
        regexp_matches(trapping.moved_to, '(?i)\b(above|upstream)\b') as says_above,
        regexp_matches(trapping.moved_to, '(?i)\b(below|downstream)\b') as says_below,
        concat(trapping.moved_to, trapping.purpose) ilike '%recycl%' as is_recycled
    from trapping
    left join {{ kept('stg_weirs__release_sides') }} as sides
        on keyword(trapping.moved_to) = keyword(sides.moved_to)
),

sided as (
    select
        * exclude (listed_side, says_above, says_below) replace (
            is_kelt or (is_spent and is_alive and is_released) as is_kelt
        ),
        coalesce(recap, false) as is_recapture,
        case
            when not is_alive then 'removed'
            when listed_side is not null then listed_side
            when not is_released then 'removed'
            when concat(moved_to, purpose) ilike '%outplant%' then 'removed'
            when says_above and not says_below then 'above'
            when (says_below and not says_above) or is_recycled then 'below'
        end as release_side
    from worded
),

-- A mark stands for the side that most of its live first captures went to.
mark_sides as (
    select
        place,
        species,
        year,
        marks.code,
        release_side
    from sided
    cross join unnest(applied_marks) as marks (code)
    where is_released and is_alive and not is_recapture and not is_kelt and marks.code != 'AD'
    group by place, species, year, marks.code, release_side
    qualify row_number() over (
        partition by place, species, year, marks.code order by sum(fish) desc, release_side
    ) = 1
),

marks as (
    select
        place,
        species,
        year,
        list(code order by code) filter (where release_side = 'above') as passing_marks,
        list(code order by code) filter (
            where release_side = 'above' and code in ('LOP', 'ROP', 'OP')
        ) as opercle_marks,
        list(code order by code) filter (where release_side = 'below') as below_marks,
        list(code order by code) filter (where release_side = 'removed') as outplant_marks
    from mark_sides
    group by place, species, year
),

chosen as (
    {{ adult_methods('sided') }}
),

marked as (
    select
        sided.*,
        -- Carcass surveys look at the opercles, so where those are marked no other mark counts.
        coalesce(chosen.weir_marks, marks.opercle_marks, marks.passing_marks, []) as passing_codes,
        list_intersect(sided.existing_marks, passing_codes) as marks_had,
        len(marks_had) > 0 as had_mark,
        had_mark or list_has_any(sided.applied_marks, passing_codes) as has_mark,
        -- A fish may bring these tags from elsewhere, so for them Recap decides.
        sided.recap is false and list_has_all(['PIT', 'CWT', 'RT', 'VIE'], marks_had)
        and (
            sided.tag_code != '' and sided.trapped_date
            > min(sided.trapped_date) over (partition by place, species, year, sided.tag_code)
        ) is not true as is_new,
        case
            when is_new or not (had_mark or sided.is_recapture) then null
            when had_mark then 'above'
            when list_has_any(sided.existing_marks, marks.outplant_marks) then 'removed'
            when list_has_any(sided.existing_marks, marks.below_marks) then 'below'
            else 'unknown'
        end as side_before,
        sided.trapped_date > median(sided.trapped_date) filter (sided.release_side = 'above')
            over (partition by place, species, year) as is_late
    from sided
    left join marks using (place, species, year)
    left join chosen using (place, species, year)
),

-- One trap may take steelhead both ways. Kelts show as marked fish put below it late in the run;
-- the unmarked ones beside them are kelts too, if theirs is an origin that the weir passes, or
-- one whose new arrivals are recycled instead.
descending as (
    select
        *,
        species_of(species) = 'Steelhead' and month(trapped_date) between 2 and 6 and is_late
        and release_side = 'below' and not is_recycled and not is_kelt as could_be_kelt,
        coalesce(could_be_kelt and (
            side_before = 'above'
            or (
                side_before is distinct from 'below'
                and bool_or(could_be_kelt and side_before = 'above') over season
                and sum(fish * case
                    when release_side = 'above' or is_recycled then 1
                    when release_side = 'below' then -1
                end)
                filter (not is_late) over (partition by place, species, year, origin) > 0
            )
        ), false) as is_unflagged_kelt
    from marked
    window season as (partition by place, species, year)
),

decided as (
    select
        * exclude (passing_codes, marks_had, is_new, is_late, could_be_kelt) replace (
            is_kelt or is_unflagged_kelt as is_kelt
        ),
        passing_codes as weir_marks,
        -- It died in the river above, and is already among the fish there.
        not is_kelt and was_found_dead and (is_spent or side_before is not distinct from 'above')
            as is_washed_up
    from descending
)

select * from ({{ aged_and_sized('decided', 'trapping', designation='designation') }}) as described
