{{ compared() }}
select
    null::varchar as estimate_id,
    no_caveats() as caveats
where false
