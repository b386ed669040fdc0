-- noqa: disable=RF03
with slips as (
    select
        study_id,
        count(*) filter (is_uncounted) as n_tallies,
        sum(marked_in_doubt) as marked_in_doubt,
        sum(marked) as marked
    from {{ ref('int_juveniles__fish') }}
    where origin = 'wild'
    group by study_id
),

doubted as (
    select
        fitted.*,
        list_concat(
            effort_caveat(
                'season_cut_short',
                effort.n_estimated / nullif(effort.n_estimated + effort.n_missed, 0),
                false, effort.evidence, fitted.estimate, fitted.se
            ),
            caveat_if(
                effort.n_odd > 0, 'odd_day',
                weak_if_it_matters(
                    fitted.estimate * effort.n_odd / effort.n_estimated, fitted.estimate, fitted.se
                ),
                effort.odd_seen, 'high'
            ),
            caveat_if(
                slips.n_tallies > 0, 'rows_not_used', 'minimum',
                format(
                    '{} tallies have no number of fish, and count as one each.', slips.n_tallies
                ),
                mend := 'Name its column nfish, or set p4_count_field.'
            ),
            caveat_if(
                slips.marked_in_doubt > 0 and fitted.estimate is not null, 'rows_not_used',
                weak_if_it_matters(
                    fitted.estimate * slips.marked_in_doubt / slips.marked,
                    fitted.estimate,
                    fitted.se
                ),
                format(
                    'Trials of {} marks have blank recaptures, and are left out.',
                    slips.marked_in_doubt
                ),
                'low', 'Write 0 where none came back.'
            )
        ) as of_days
    from {{ ref('fit_emigrants') }} as fitted
    left join {{ ref('int_juveniles__effort') }} as effort
        on
            fitted.study_id = effort.study_id and fitted.estimate is not null
            and if(fitted.metric = 'emigrants', fitted.subgroup, 'all') = effort.subgroup
    left join slips on fitted.study_id = slips.study_id
)

select
    * exclude (of_days, status, status_note) replace (
        list_concat(
            caveats,
            [
                one for one in if(
                    metric = 'emigrants', of_days, unsigned_caveats(of_days)
                ) if one.seen is not null
            ]
        ) as caveats
    )
from doubted
