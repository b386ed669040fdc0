with fish as (
    select * from {{ checked('int_weirs__fish') }}
),

studies as (
    select * from {{ ref('int_weirs__studies') }}
),

shares (metric, subgroup, trait, methods) as (
    values
    ('weir_hatchery_fraction', 'all', 'origin', ['weir_arrivals']),
    ('weir_female_share', 'all', 'sex', ['weir_arrivals']),
    ('hatchery_spawner_fraction', 'all', 'origin', ['carcasses', 'weir_releases']),
    ('hatchery_spawner_fraction', 'jack_free', 'origin', ['carcasses', 'weir_releases']),
    ('hatchery_spawner_fraction', 'female', 'origin', ['carcasses', 'weir_releases']),
    ('female_spawner_share', 'all', 'sex', ['carcasses', 'weir_releases']),
    ('female_spawner_share', 'above_weir', 'sex', ['carcasses', 'weir_releases']),
    ('female_spawner_share', 'below_weir', 'sex', ['carcasses']),
    ('jack_spawner_share', 'all', 'size', ['carcasses', 'weir_releases']),
    ('prespawn_mortality', 'all', 'egg retention', ['carcasses']),
    ('prespawn_mortality', 'below_weir', 'egg retention', ['carcasses'])
),

samples as (
    select
        studies.study_id,
        shares.metric,
        shares.subgroup,
        shares.trait,
        methods.method
    from studies
    cross join shares
    cross join unnest(shares.methods) as methods (method)
    where
        studies.has_weir
        or (
            methods.method = 'carcasses'
            and (studies.is_divided or shares.subgroup not like '%weir')
        )
),

sampled as (
    select
        samples.*,
        case samples.method
            when 'weir_arrivals' then fish.arrived
            when 'weir_releases' then fish.released
            else fish.carcasses
        end as fish,
        case samples.trait
            when 'origin' then fish.origin = 'hatchery'
            when 'sex' then fish.sex = 'female'
            when 'size' then fish.size_class = 'jack'
            else fish.is_prespawn
        end as has_trait
    from samples
    left join fish
        on
            samples.study_id = fish.study_id
            and samples.subgroup in (
                'all', fish.sex, fish.side || '_weir',
                if(fish.size_class = 'adult', 'jack_free', '')
            )
),

tallied as (
    select
        study_id,
        metric,
        subgroup,
        method,
        concat(
            case
                when subgroup = 'jack_free' then 'adult '
                when subgroup = 'female' or trait = 'egg retention' then 'female '
            end,
            case method
                when 'weir_arrivals' then 'fish at the weir'
                when 'weir_releases' then 'fish released to spawn'
                else 'carcasses'
            end,
            ' of known ', trait,
            if(subgroup like '%weir', ' ' || replace(subgroup, '_', ' the '), '')
        ) as what,
        coalesce(sum(fish) filter (where has_trait), 0) as successes,
        coalesce(sum(fish) filter (where has_trait is not null), 0) as trials
    from sampled
    group by all
),

estimated as (
    select
        * exclude (what),
        share_figure(successes, trials, concat_ws('/', study_id, metric, subgroup, method), what)
            as figure
    from tallied
    union all by name
    select
        studies.study_id,
        shares.metric,
        shares.subgroup,
        'assumed' as method,
        flagged(
            exact_figure(studies.prespawn_mortality), true, 'ok',
            'Pre-spawn mortality is the given value, taken as exact.'
        ) as figure
    from studies
    inner join shares on shares.metric = 'prespawn_mortality'
    where studies.prespawn_mortality is not null and (studies.is_divided or shares.subgroup = 'all')
)

select
    estimated.*,
    row_number() over (
        partition by estimated.study_id, estimated.metric, estimated.subgroup
        order by
            estimated.figure['estimate'] is null,
            {{ wish(
                'estimated.method', "[estimated.metric]",
                'studies.species', '[studies.place]', 'studies'
            ) }} desc,
            standing_of(estimated.figure['status']),
            estimated.method != 'assumed',
            estimated.method != 'carcasses'
    ) = 1 as is_preferred
from estimated
inner join studies using (study_id)
