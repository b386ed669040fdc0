with carcasses as (
    select
        brood_id as study_id,
        count(*) filter (origin = 'hatchery') as n_hatchery,
        count(*) filter (origin = 'wild') as n_wild,
        count(*) as n_known
    from {{ ref('est_genetics__samples') }}
    where role = 'carcass' and origin is not null and duplicate_of is null
    group by brood_id
),

recaptures as (
    select
        *,
        'all' as subgroup
    from {{ ref('est_genetics__mark_recapture') }}
    union all by name
    select * from {{ ref('est_genetics__sexes') }}
),

spawners as (
    select
        *,
        'spawners' as metric,
        case
            when se is not null and subgroup = 'all'
                then (gamma_figure(estimate, se ** 2, study_id)).draws
        end as draws
    from recaptures
),

origins as (
    select
        carcasses.*,
        origins.origin,
        if(origins.origin = 'hatchery', carcasses.n_hatchery, carcasses.n_wild)
        / carcasses.n_known as part,
        unbiased_share_variance(part, carcasses.n_known) as part_variance,
        case
            when part in (0, 1)
                then caveat(
                    'no_interval', 'weak',
                    'Every carcass is of one origin, so the interval is too narrow.'
                )
            else caveat_if(
                carcasses.n_known < 10, 'few_fish', 'weak',
                'Fewer than 10 carcasses are of known origin.'
            )
        end as caveats
    from carcasses
    cross join (values ('hatchery'), ('wild')) as origins (origin)
),

normal_figures as (
    select
        broods.study_id,
        'hatchery_spawner_fraction' as metric,
        broods.species,
        broods.year,
        broods.place,
        'all' as origin,
        'genetic_carcasses' as method,
        origins.part as estimate,
        sqrt(origins.part_variance) as se,
        1 as ceiling,
        origins.caveats
    from origins
    inner join {{ ref('est_genetics__broods') }} as broods on origins.study_id = broods.study_id
    where origins.origin = 'hatchery'
    union all by name
    select
        spawners.study_id,
        spawners.metric,
        spawners.species,
        spawners.year,
        spawners.place,
        origins.origin,
        spawners.method,
        origins.part * spawners.estimate as estimate,
        sqrt(unbiased_product_variance(
            spawners.estimate, spawners.se ** 2, origins.part, origins.part_variance
        )) as se,
        list_concat(spawners.caveats, origins.caveats) as caveats
    from spawners
    inner join origins on spawners.study_id = origins.study_id
    where spawners.subgroup = 'all'
    union all by name
    select
        study_id,
        unnest(['observed', 'expected', 'expected']) || '_heterozygosity' as metric,
        species,
        year,
        place,
        origin,
        unnest(['mean_over_loci', 'mean_over_loci', 'unbiased_mean_over_loci']) as method,
        unnest([observed_heterozygosity, expected_heterozygosity, unbiased_heterozygosity])
            as estimate,
        unnest([observed_se, expected_se, unbiased_se]) as se,
        1 as ceiling,
        caveats
    from {{ ref('est_genetics__diversity') }}
),

with_limits as (
    select
        *,
        normal_quantile(0.975) * se as margin,
        case when se is not null then greatest(estimate - margin, 0) end as lower,
        case when se is not null then least(estimate + margin, ceiling) end as upper,
        case when se is not null then 0.95 end as interval_level
    from normal_figures
),

fitted as (
    {% for fit in ['fit_genetic_spawners', 'fit_redd_calibrations', 'fit_stock_mixtures'] %}
        select unnest(estimates, recursive := true) from {{ ref(fit) }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

stacked as (
    {{ stack_estimates([
        'spawners', 'with_limits', 'fitted', ref('fit_effective_breeders'),
        ref('est_genetics__offspring'), ref('est_genetics__stock_composition')
    ]) }}
),

levels as (
    select
        study_id,
        min(case
            when starts_with(kind, 'population') then 'population'
            when kind = 'baseline_population' then 'collection'
            when starts_with(kind, 'collection') and place = settings_id then 'collection'
        end) as level
    from {{ ref('est_genetics__groups') }}
    group by study_id
)

select
    stacked.* replace (
        levels.level as level, -- noqa: AL09
        -- These spend a small sample on more terms, so they stand only if the basin asks.
        not regexp_matches(stacked.method, '_(by_sex|with_covariates)$') as is_chosen
    )
from stacked
left join levels on stacked.study_id = levels.study_id
