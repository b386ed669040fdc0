with fits as (
    select * from {{ judged(ref('fit_juvenile_survival')) }} as fits
)

select
    survival.study_id as run_id,
    survival.origin,
    survival.from_site,
    survival.place as to_site,
    survival.species,
    survival.year,
    survival.occasion as reach,
    detection.estimate as detection_probability,
    {{ estimate_columns('survival') }}
from fits as survival
inner join fits as detection
    on
        survival.study_id = detection.study_id
        and survival.origin = detection.origin
        and survival.occasion = detection.occasion
where survival.metric = 'cumulative_survival' and detection.metric = 'detection_probability'
