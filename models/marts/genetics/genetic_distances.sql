select * exclude (total) from {{ checked('int_genetics__distances') }}
