select metric from {{ ref('int_core__metrics') }}
group by metric
having count(*) > 1
