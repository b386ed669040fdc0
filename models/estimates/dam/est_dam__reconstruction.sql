select * exclude (stock) from {{ ref('fit_run_reconstruction') }}
