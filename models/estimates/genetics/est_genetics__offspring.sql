with spawners as (
    select * from {{ ref('est_genetics__spawners') }}
    where is_marked
),

-- Only parentage that is given can lack a side, and there the first is the father's.
broods as (
    select
        study_id,
        count(distinct juvenile_id) as n_juveniles,
        min(if(side = 1, 'male', 'female')) filter (parent_kind = 'not_looked_up') as unsought_sex
    from {{ ref('est_genetics__parentage') }}
    where left_out_as is null
    group by study_id
),

counted as (
    select
        spawners.study_id,
        origins.origin,
        sexes.subgroup,
        count(*) as n_carcasses,
        count(*) filter (spawners.n_young > 0) as n_with_offspring,
        sum(spawners.n_young)::bigint as n_offspring,
        var_samp(spawners.n_young order by spawners.n_young) as young_variance
    from spawners
    cross join unnest(['all', spawners.origin]) as origins (origin)
    cross join unnest(['all', spawners.sex]) as sexes (subgroup)
    where origins.origin is not null and sexes.subgroup is not null
    group by all
),

doubted as (
    select
        counted.*,
        about.species,
        about.year,
        about.place,
        broods.n_juveniles,
        list_concat(
            pedigrees.caveats,
            caveat_if(
                broods.n_juveniles is null and status_of(pedigrees.caveats) != 'not_estimable',
                'no_data', 'not_estimable', 'No juvenile passed the screens.'
            ),
            caveat_if(
                broods.unsought_sex is not null
                and counted.subgroup in ('all', broods.unsought_sex),
                'no_data', 'not_estimable', 'The parentage is of one sex.',
                mend := 'Add the parentage of the other sex.'
            )
        ) as of_parentage
    from counted
    inner join {{ ref('est_genetics__broods') }} as about on counted.study_id = about.study_id
    left join broods on counted.study_id = broods.study_id
    left join {{ ref('fit_pedigrees') }} as pedigrees on counted.study_id = pedigrees.study_id
)

select
    * replace (if(status_of(of_parentage) = 'not_estimable', null, n_offspring) as n_offspring),
    'offspring_per_carcass' as metric,
    'mean_of_carcasses' as method,
    if(status_of(of_parentage) = 'not_estimable', null, n_offspring / n_carcasses) as estimate,
    null::double as mean,
    case when estimate > 0 then sqrt(young_variance / n_carcasses) end as se,
    -- A few carcasses have most of the young, so the mean's error is skewed.
    estimate / exp(normal_quantile(0.975) * se / estimate) as lower,
    estimate * exp(normal_quantile(0.975) * se / estimate) as upper,
    case when se is not null then 0.95::double end as interval_level,
    list_concat(of_parentage, caveat_if(
        estimate is not null and n_with_offspring < 7, 'few_recaptures', 'weak',
        'Fewer than 7 of these carcasses have juveniles assigned.'
    )) as caveats
from doubted
