{{ extend_history('estimate_history', 'select * from ' ~ checked('estimates')) }}
order by study_id, metric, year, place, origin, subgroup, method, interval_level, first_publish
