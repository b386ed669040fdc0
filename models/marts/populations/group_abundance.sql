select
    species_of(totals.stock) as species,
    coalesce(run_timing_of(totals.stock), (
        select joint_run(list(populations.run_timing))
        from {{ ref('est_populations__populations') }} as populations
        where
            populations.stock = totals.stock
            and totals.place in (populations.major_group, populations.esu)
            and stock_name(populations.stock, populations.run_timing) = populations.stock
    ), 'unspecified') as run_timing,
    totals.level,
    totals.place,
    totals.year,
    totals.origin,
    totals.counts,
    totals.jacks,
    {{ estimate_columns('totals') }},
    {{ estimate_id('totals') }} as estimate_id,
    place_id_of(totals.level, totals.stock, totals.place) as place_id
from {{ checked('est_populations__totals') }} as totals
order by species, run_timing, totals.level, totals.place, totals.year, totals.origin
