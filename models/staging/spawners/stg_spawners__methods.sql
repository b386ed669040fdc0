with typed as (
    {{ survey_rows(
        'spawner_methods', names=['place', 'subpopulation', 'hatchery', 'ventral_hatchery']
    ) }}
),

worded as (
    select
        * replace (
            case keyword(method)
                when 'lp' then 'lincoln_petersen'
                when 'js' then 'jolly_seber'
                when 'auc' then 'area_under_curve'
                when 'pce' then 'peak_count'
                else keyword(method)
            end as method,
            coalesce(subpopulation, place) as subpopulation,
            coalesce(keyword(season_part), 'all') as season_part,
            coalesce(keyword(peak_count_basis), 'live_and_dead') as peak_count_basis
        )
    from typed
),

methods as (
    select
        * replace (
            coalesce(_fault, case
                when
                    method not in (
                        'census', 'lincoln_petersen', 'jolly_seber', 'area_under_curve', 'redds',
                        'peak_count'
                    )
                    then format(
                        'The method "{}" is not census, lincoln_petersen, jolly_seber, '
                        || 'area_under_curve, redds or peak_count.', method
                    )
                when season_part not in ('all', 'early', 'late')
                    then 'The season part must be early, late or blank.'
                when season_part != 'all' and method in ('census', 'lincoln_petersen', 'redds')
                    then format('The method {} cannot split a season between two stocks.', method)
                when peak_count_basis not in ('live_and_dead', 'dead')
                    then 'The peak count basis must be live_and_dead or dead.'
            end) as _fault
        )
    from worded
)

{{ without_repeats('methods') }}
