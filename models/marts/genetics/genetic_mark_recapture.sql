select * from {{ checked('est_genetics__mark_recapture') }}
