{{ compared() }}
with genotyped as (
    select
        samples.*,
        coalesce(aliases.tag_code, samples.tag_code, trapped.tag_code) as fish
    from {{ ref('est_genetics__samples') }} as samples
    left join {{ ref('stg_shared__alias_chains') }} as aliases on samples.tag_code = aliases.alias
    left join {{ ref('int_shared__sampled_fish') }} as trapped
        on
            samples.sample_id = trapped.biosample_id
            and samples.role in ('tagged', 'mixture', 'other')
    where samples.left_out_as is null and samples.alleles is not null
    qualify row_number() over (
        partition by fish order by samples.n_loci desc, samples.sample_id asc
    ) = 1
)

select
    fates.run_id,
    fates.tag_code,
    runs.species,
    runs.stock as run_stock,
    runs.year::integer as year,
    -- The origin of a fate is `all` in a pooled run.
    coalesce(genotyped.origin, fates.rear_type) as origin,
    fates.population,
    case
        when fates.final_site = runs.root_site then 'undetected'
        when fates.population is not null then 'detected'
    end as detection,
    genotyped.sample_id,
    coalesce(
        -- A repeat spawner was aged on its first run.
        case
            when genotyped.role != 'juvenile'
                then min(runs.year) over (partition by genotyped.sample_id) - genotyped.age
        end,
        trapped.brood_year,
        -- The brood year of a carcass or of broodstock is that of its young.
        case when genotyped.role not in ('carcass', 'broodstock') then genotyped.brood_year end
    ) as brood_year,
    trapped.genetic_stock
from {{ ref('int_shared__fates') }} as fates
inner join {{ ref('int_shared__runs') }} as runs on fates.run_id = runs.run_id
left join genotyped on fates.tag_code = genotyped.fish
left join {{ ref('int_shared__sampled_fish') }} as trapped
    on fates.run_id = trapped.run_id and fates.tag_code = trapped.tag_code
where
    runs.life_stage = 'adult' and coalesce(genotyped.sample_id, trapped.genetic_stock) is not null
