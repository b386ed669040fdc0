select * from {{ checked('int_genetics__mark_recapture') }}
