with samples as (
    select * from {{ ref('est_genetics__samples') }}
),

given as (
    select distinct
        parentage.* exclude (_line), -- noqa: RF02
        sides.side,
        if(sides.side = 1, parentage.father_id, parentage.mother_id) as named
    from {{ kept('stg_genetics__parentage') }} as parentage
    cross join (values (1), (2)) as sides (side)
),

-- COLONY lists rival pairs, and one parent can be in several of them.
candidates as (
    select
        offspring_id,
        side,
        named,
        _file,
        if(sum(probability) > 1, 1, round(sum(probability), 9)) as probability
    from given
    where named is not null
    group by offspring_id, side, named, _file
),

-- Its files overlap, and the best configuration, which has no probability, outranks the others.
best_given as (
    select
        offspring_id,
        side,
        probability as confidence,
        case
            when not is_unsampled_parent(named) then if(probability <= 0.5, null, named)
            -- Each file numbers its unsampled fathers and mothers afresh.
            when regexp_matches(named, '^[*#].') then concat_ws(' ', named, side, _file)
        end as parent_id
    from candidates
    qualify row_number() over (
        partition by offspring_id, side
        order by probability desc nulls first, _file asc, named asc
    ) = 1
),

-- COLONY's Paternity file, given alone, says nothing of mothers.
sides_given as (
    select distinct
        samples.brood_id,
        candidates.side
    from candidates
    inner join samples on candidates.offspring_id = samples.sample_id
),

links as (
    select unnest(links, recursive := true) from {{ ref('fit_pedigrees') }}
    union all by name
    select
        samples.sample_id as juvenile_id,
        sides.side,
        best_given.parent_id,
        best_given.confidence
    from samples
    cross join (values (1), (2)) as sides (side)
    left join best_given
        on samples.sample_id = best_given.offspring_id and sides.side = best_given.side
    where samples.role = 'juvenile' and samples.is_parentage_given and samples.left_out_as is null
),

described as (
    select
        juveniles.brood_id as study_id,
        links.* replace (coalesce(parents.sample_id, links.parent_id) as parent_id),
        case
            when
                juveniles.is_parentage_given and (juveniles.brood_id, links.side)
                not in (select sides_given.* from sides_given)
                then 'not_looked_up'
            when parents.brood_year != juveniles.brood_year then 'other_brood'
            when parents.role = 'broodstock' then 'broodstock'
            when parents.brood_id = juveniles.brood_id and parents.left_out_as is null
                then 'carcass'
            else 'unsampled'
        end as parent_kind,
        parents.sex as parent_sex
    from links
    inner join samples as juveniles on links.juvenile_id = juveniles.sample_id
    left join samples as named on links.parent_id = named.sample_id
    left join samples as parents
        on coalesce(named.duplicate_of, named.sample_id) = parents.sample_id
)

select
    described.*,
    case
        when bool_or(described.parent_kind = 'other_brood') over juvenile then 'yearling'
        when
            count(*) filter (described.parent_kind = 'broodstock') over juvenile
            >= least(
                broods.hatchery_parents_needed,
                greatest(
                    count(*) filter (described.parent_kind != 'not_looked_up') over juvenile, 1
                )
            )
            then 'hatchery'
    end as left_out_as
from described
inner join {{ ref('est_genetics__broods') }} as broods on described.study_id = broods.study_id
window juvenile as (partition by described.juvenile_id)
