select
    'warning' as severity,
    wishes._file as file,
    wishes._line as line,
    format(
        'No figure that this row matches has the method {}, so it changes nothing.',
        wishes.preferred_method
    ) as message
from {{ kept('stg_core__preferences') }} as wishes
where
    not exists (
        select 1 from {{ ref('est_core__identified') }} as figures
        left join {{ ref('est_populations__sources') }} as sources
            on figures.estimate_id = sources.estimate_id
        where {{ is_wished(
            'figures.method', '[figures.metric]', 'figures.stock',
            '[figures.place, sources.population]', 'figures'
        ) }}
    )
