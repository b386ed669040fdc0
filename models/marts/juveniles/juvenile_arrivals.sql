with arrivals as (
    select
        *,
        seen_at::date as arrived_on,
        (epoch(seen_at) - epoch(first_value(seen_at) over journey)) / 86400 as days_from_release,
        case
            when lag(occasion) over journey = occasion - 1
                then (epoch(seen_at) - epoch(lag(seen_at) over journey)) / 86400
        end as days_in_reach
    from {{ checked('int_juveniles__sightings') }}
    window journey as (partition by run_id, tag_code order by occasion)
),

transport as (
    select
        run_id,
        smolt_site,
        min(transport_start) as transport_start,
        min(spill_start) as spill_start
    from {{ kept('stg_juveniles__release_groups') }} as release_groups
    group by run_id, smolt_site
)

select
    arrivals.run_id,
    arrivals.origin,
    arrivals.site,
    arrivals.occasion as reach,
    count(*) as n_detected,
    {% for percent in [1, 10, 50, 90, 100] %}
        quantile_disc(arrivals.arrived_on, {{ percent / 100 }}) as date_{{ percent }}_percent,
    {% endfor %}
    avg((arrivals.arrived_on < transport.transport_start)::integer) as share_before_transport,
    {% for days in ['days_from_release', 'days_in_reach'] %}
        {% set is_timed %}arrivals.{{ days }} > 0{% endset %}
        median(arrivals.{{ days }}) filter ({{ is_timed }}) as median_{{ days }},
        round(1 / avg(1 / arrivals.{{ days }}) filter ({{ is_timed }}), 9)
            as harmonic_mean_{{ days }},
    {% endfor %}
    count(*) filter (arrivals.days_in_reach > 0) as n_timed_in_reach,
    avg((arrivals.arrived_on < transport.spill_start)::integer) as share_before_spill
from arrivals
left join transport
    on
        arrivals.run_id = transport.run_id
        and split_part(arrivals.site, '+', 1) = transport.smolt_site
where arrivals.occasion > 0
group by arrivals.run_id, arrivals.origin, arrivals.site, arrivals.occasion
