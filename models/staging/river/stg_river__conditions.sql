select
    * replace (
        coalesce(_fault, case
            when least(flow_kcfs, spill_kcfs, powerhouse_1_kcfs, powerhouse_2_kcfs, screens) < 0
                then 'A flow or a number of screens cannot be negative. Leave a gap blank.'
            when flow_kcfs > 5000 then 'The flow must be in thousands of cubic feet a second.'
            -- The two are gauged apart, so a dam that spills everything can read a little over.
            when spill_kcfs > 1.05 * flow_kcfs then 'The spill is more than the flow.'
            when temperature_c not between -1 and 32
                then 'The temperature must be in degrees Celsius, from -1 to 32.'
            when dissolved_gas_pct not between 50 and 200
                then 'Dissolved gas must be a percentage of saturation, from 50 to 200.'
            when powerhouse_passage not between 0 and 1
                then 'Powerhouse passage must be a proportion, from 0 to 1.'
        end) as _fault
    ),
    {{ ignored_if_repeated(
        'dam, date, flow_kcfs, spill_kcfs, temperature_c, dissolved_gas_pct, powerhouse_passage,
        powerhouse_1_kcfs, powerhouse_2_kcfs, surface_passage, screens'
    ) }}
from {{ raw_rows('river_conditions') }}
