select metric from {{ ref('est_core__metrics') }}
group by metric
having count(*) > 1
