with fish as (
    select
        fish.*,
        fish.arrived + fish.carcasses as sampled,
        floor(fish.fork_length_mm / studies.length_interval_mm)::integer as length_interval
    from {{ ref('int_weirs__fish') }} as fish
    inner join {{ ref('int_weirs__studies') }} as studies on fish.study_id = studies.study_id
    where fish.arrived + fish.carcasses > 0
),

members as (
    select
        fish.study_id,
        origins.origin,
        subgroups.subgroup,
        methods.method,
        if(methods.method = 'direct', 'all', fish.size_class) as size_class,
        if(methods.method = 'direct', 0, fish.length_interval) as length_interval,
        fish.age,
        sum(fish.sampled) as sampled
    from fish
    cross join unnest(['all', fish.origin]) as origins (origin)
    cross join unnest(['all', fish.sex]) as subgroups (subgroup)
    cross join unnest(['direct', 'length_key']) as methods (method)
    where
        origins.origin is not null
        and subgroups.subgroup in ('all', 'female')
        and (methods.method = 'direct' or fish.length_interval is not null)
    group by all
),

aged as (
    select * rename (sampled as aged) from members
    where age is not null
),

-- An interval with no aged fish joins the nearest one of its size class that has some.
merged as (
    select
        members.* exclude (length_interval, age),
        aged.length_interval
    from members
    left join aged using (study_id, origin, subgroup, method, size_class)
    qualify row_number() over (
        partition by
            members.study_id, members.origin, members.subgroup, members.method,
            members.size_class, members.length_interval, members.age
        order by abs(members.length_interval - aged.length_interval), aged.length_interval
    ) = 1
),

intervals as (
    select
        * exclude (sampled),
        sum(sampled) as measured
    from merged
    group by all
)

select * from intervals
left join aged using (study_id, origin, subgroup, method, size_class, length_interval)
