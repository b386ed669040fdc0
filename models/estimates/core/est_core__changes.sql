-- noqa: disable=RF03
{% set like %}
    select study_id, metric, year, place, origin, subgroup, {{ figure_columns() }}, status
    from {{ checked('est_core__identified') }}
{% endset %}
with trusted as (
    select
        *,
        {{ estimate_id('figures') }} as estimate_id
    from {{ trusted_rows('estimate_history', like) }} as figures
    qualify row_number() over (partition by estimate_id order by interval_level desc) = 1
),

changed as (
    select
        ledger.study_id,
        files.file
    from {{ ref('est_core__changed_files') }} as files
    left join {{ ref('est_core__ledger') }} as ledger on files.file = ledger.file
    where
        ledger.study_id is not null or ledger.outcome = 'describes the basin'
        or files.new_rows is null and files.old_rows >= 10
),

own_files as (
    select
        study_id,
        list(distinct file order by file) as files
    from changed
    group by study_id
)

select
    trusted.estimate_id,
    trusted.study_id,
    trusted.metric,
    trusted.year,
    trusted.place,
    trusted.origin,
    trusted.subgroup,
    trusted.publish_id,
    trusted.year < year(trusted.published_at) as is_past_year,
    trusted.estimate as old_estimate,
    trusted.se as old_se,
    trusted.status as old_status,
    tonight.estimate as new_estimate,
    tonight.se as new_se,
    tonight.is_preferred,
    tonight.estimate - trusted.estimate as shift,
    own_files.files as own_changed_files,
    list_concat(own_files.files, (
        select of_all.files from own_files as of_all
        where of_all.study_id is null
    )) as changed_files
from trusted
left join {{ ref('est_core__identified') }} as tonight on trusted.estimate_id = tonight.estimate_id
left join own_files on trusted.study_id = own_files.study_id
