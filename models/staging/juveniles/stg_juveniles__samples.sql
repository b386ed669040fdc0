{% set content %}
    species, place, sample_date, fork_length_mm, weight_g, scale_age, origin, release_group,
    readings
{% endset %}

with spelled as (
    select
        * replace (
            {{ trap_place('typed.place') }} as place,
            keyword(life_stage) as life_stage
        ),
        [age for age in [reader_1_age, reader_2_age, reader_3_age] if age is not null] as readings
    from {{ raw_rows('juvenile_samples') }} as typed
),

samples as (
    select
        *,
        row_number() over (partition by _file, {{ content }} order by _line) as copy_number
    from spelled
)

select
    * exclude (copy_number) replace (
        coalesce(known_origin(origin), 'wild') as origin,
        -- The age that most readers gave stands in for a final one.
        coalesce(
            scale_age, if(2 * list_unique(readings) <= len(readings) + 1, list_mode(readings), null)
        ) as scale_age,
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when least(fork_length_mm, weight_g) <= 0 then 'A length or weight must be above zero.'
            when is_odd_juvenile(fork_length_mm, weight_g)
                then 'The length and weight are not those of a juvenile in mm and g.'
            when
                list_min(readings || [scale_age]) < 0 or list_max(readings || [scale_age]) > 9
                then 'A scale age must be from 0 to 9.'
            when
                life_stage is not null and not exists (
                    select 1 from {{ ref('stg_juveniles__stage_rules') }} as stages
                    where
                        stages.life_stage = samples.life_stage
                        and {{ stage_holds('samples.species', 'samples.sample_date') }}
                )
                then format('{} has no life stage "{}" on this date.', species, life_stage)
        end) as _fault
    ),
    {{ repeated_in_another_file(content) }} as _ignored
from samples
