select * exclude (total) from {{ checked('est_genetics__distances') }}
