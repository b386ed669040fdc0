with figures as (
    select * exclude (draws) from {{ ref('est_hydrosystem__figures') }}
    where
        method not in ('css_with_transport_survival', 'css_bias_adjusted')
        and category != 'transported_here'
        and metric in (
            'sar', 'tir', 'differential_delayed_survival', 'in_river_survival', 'route_share',
            'transport_survival', 'system_survival', 'ocean_survival', 'first_year_ocean_survival'
        )
),

-- As in the report, a year without a SAR of its own for C0 or C1 lends the nearest that it has.
stand_ins (category, series, preference) as (
    values
    ('T0', 'transported', 1), ('Tx', 'transported', 1),
    ('C0', 'C0', 1), ('C0_C1', 'C0', 2), ('C1', 'C0', 3),
    ('C1', 'C1', 1), ('C0_C1', 'C1', 2)
),

placed as (
    select
        figures.* replace (
            case
                when figures.metric in ('tir', 'differential_delayed_survival') then 'all'
                else coalesce(stand_ins.series, figures.category)
            end as category
        ),
        stand_ins.preference
    from figures
    left join stand_ins on figures.metric = 'sar' and figures.category = stand_ins.category
)

select * exclude (preference) from placed
qualify
    row_number() over (
        partition by group_id, year, metric, from_place, to_place, category, jacks
        order by preference
    ) = 1
    and estimate is not null
