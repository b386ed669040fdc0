select setting from {{ ref('stg_core__known_settings') }}
group by setting
having count(*) > 1
