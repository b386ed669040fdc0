with studies as (
    select * from {{ ref('int_weirs__studies') }}
),

counted as (
    select distinct
        _file,
        _line
    from {{ ref('int_weirs__fish') }}
),

trapping as (
    select
        fish._file,
        fish.n_rows,
        studies.study_id,
        case
            when counted._line is not null
                then if(fish.release_side is null and not fish.is_kelt, 'unknown fate', 'used')
            when studies.has_weir is not true then 'another species'
            when fish.designation = 'mini_jack' then 'mini-jack'
            when fish.is_washed_up then 'washed up dead'
            else 'caught before'
        end as outcome
    from {{ ref('int_shared__weir_fish') }} as fish
    left join studies using (place, species, year)
    left join counted using (_file, _line)
),

sightings as (
    {{ placed_surveys(kept('stg_weirs__redds')) }}
),

-- Every waypoint of a CDMS survey stands behind that survey's count.
redds as (
    select
        *,
        survey is not null or (_file, _line) in (
            select (redds._file, redds._line) from {{ ref('int_shared__redds') }} as redds
        ) as is_used
    from sightings
),

ages as (
    select
        _file,
        outcome,
        if(outcome = 'several fish have the id', null, study_id) as study,
        row_number() over (partition by _file, _line order by outcome != 'used', outcome, study) > 1
            as is_shared
    from {{ ref('int_shared__ages') }}
    group by _file, _line, outcome, study
    qualify not is_shared or outcome = 'used'
),

harvest as (
    select
        harvest._file,
        min(studies.study_id) as study_id
    from {{ kept('stg_weirs__harvest') }} as harvest
    left join studies
        on
            keyword(harvest.place) = keyword(studies.place)
            and harvest.species = studies.species and harvest.year = studies.year
    group by harvest._file, harvest._line
),

summed as (
    select * from {{ ref('int_shared__mark_recaptures') }}
),

borrowed as (
    select
        summed._file,
        studies.study_id
    from summed
    inner join studies on summed.study_id = studies.mark_recapture_study
)

{% set own_study = 'adult_study_id(place, species, year)' %}
{{ ledger_of('trapping', 'study_id', 'outcome', n_rows='n_rows') }}
union all
{{ ledger_of(ref('int_shared__carcasses'), own_study, n_rows='n_rows') }}
union all
{{ ledger_of('redds', own_study, "if(is_used, 'used', 'redd seen before')") }}
union all
{{ ledger_of('ages', 'study', 'outcome', 'is_shared') }}
union all
{{ ledger_of('harvest', 'study_id', "if(study_id is null, 'no such study', 'used')") }}
union all
{{ ledger_of('summed', 'study_id') }}
union all
{{ ledger_of('borrowed', 'study_id', is_shared='true') }}
