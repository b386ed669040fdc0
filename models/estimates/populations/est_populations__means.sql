{% set series = 'of_study, stock, metric, level, place, origin, subgroup, method' %}
with figures as (
    select
        figures.* replace (figures.year::integer as year),
        -- Shares of the runs at two dams are not one series, and nor are two sources' figures.
        coalesce(runs.root_site, outside.source) as of_study
    from {{ ref('est_core__measured') }} as figures
    left join {{ ref('int_shared__runs') }} as runs on figures.study_id = runs.run_id
    left join (
        select distinct
            study_id,
            source
        from {{ ref('est_populations__outside') }}
    ) as outside on figures.study_id = outside.study_id
    where
        figures.year is not null and coalesce(runs.life_stage, 'adult') = 'adult' and (
            figures.metric in ('major_group_run_share', 'assigned_stock_share')
            or figures.level = 'population' and figures.metric in (
                'population_run_share', 'observed_heterozygosity', 'expected_heterozygosity',
                'effective_breeders'
            )
        )
),

-- A stock to which no fish of a year was assigned has no row there, and its share was zero.
absent_stocks as (
    select
        runs.*,
        stocks.subgroup,
        0 as estimate,
        0 as se,
        0 as lower,
        0 as upper,
        0.95 as interval_level
    from (
        select
            * exclude (subgroup, caveats),
            list(subgroup) as subgroups,
            arg_min(caveats, subgroup) as caveats
        from (
            select {{ series }}, study_id, year, caveats from figures
            where metric = 'assigned_stock_share' and subject = 'genetics'
        ) as assigned
        group by all
    ) as runs
    inner join (
        select distinct
            of_study,
            stock,
            metric,
            method,
            subgroup
        from figures
    ) as stocks
        on
            runs.of_study = stocks.of_study and runs.stock = stocks.stock
            and runs.metric = stocks.metric and runs.method = stocks.method
            and not list_contains(runs.subgroups, stocks.subgroup)
),

placed as (
    select
        figures.* replace (coalesce(populations.population, figures.place) as place),
        populations.major_group,
        populations.run_timing
    from (
        select * from figures
        union all by name
        select * from absent_stocks
    ) as figures
    left join {{ ref('est_populations__populations') }} as populations
        on
            figures.level = 'population' and keyword(figures.place) = populations.population_key
            -- A dam's spring/summer run holds summer populations too.
            and populations.stock in (
                figures.stock, if(figures.stock = 'Chinook', 'Summer chinook', null)
            )
    qualify row_number() over (
        partition by
            figures.study_id, figures.year, figures.metric, figures.place, figures.origin,
            figures.subgroup, figures.method
        order by populations.stock != figures.stock
    ) = 1
),

terms as (
    select
        *,
        year::varchar as name,
        null::integer as of_year
    from placed

    union all by name

    -- A group's share of the run is a sum, which the tags give. Its genetics are means.
    select
        placed.* replace ('major_group' as level, major_group as place),
        place || ' ' || year as name,
        unnest([year, null]) as of_year
    from placed
    where major_group is not null and metric != 'population_run_share'
),

averaged as (
    select
        {{ series }},
        of_year,
        coalesce(joint_run(list(run_timing)), run_timing_of(stock), 'unspecified') as timing,
        count(estimate) as n_figures,
        count(distinct year) filter (estimate is not null) as n_years,
        min(year) filter (estimate is not null) as first_year,
        max(year) filter (estimate is not null) as last_year,
        min(estimate) as smallest,
        max(estimate) as largest,
        avg(estimate order by name, study_id) as average,
        -- Each side's distances add in quadrature, so that skewed limits stay skewed.
        {%- for column, error in {
            'mean_se': 'se', 'below': 'estimate - lower', 'above': 'upper - estimate'
        }.items() %}
            if(
                count({{ error }}) filter (interval_level = 0.95) = count(estimate),
                sqrt(sum(({{ error }}) ** 2 order by name, study_id)) / count(estimate),
                null
            ) as {{ column }},
        {%- endfor %}
        count(estimate) > count(distinct name) filter (estimate is not null) as has_rivals,
        -- Infinitely many breeders have a lower limit and no figure.
        list(name order by name) filter (estimate is null and lower is not null) as infinite,
        list(name order by name) filter (estimate is null and lower is null) as unknown,
        list(part_of(name, greatest(estimate, upper), caveats) order by name, study_id)
        filter (estimate is not null) as parts
    from terms
    group by {{ series }}, of_year
    having count(estimate) > 0
)

select
    concat_ws('/', 'means', level, stock, of_study) as study_id,
    'mean_' || metric as metric,
    stock,
    stock as species,
    timing as run_timing,
    of_year as year,
    level,
    place,
    origin,
    subgroup,
    method,
    n_figures,
    n_years,
    first_year,
    last_year,
    smallest,
    largest,
    average as estimate,
    null::double as mean,
    mean_se as se,
    average - below as lower,
    average + above as upper,
    case when below is not null then 0.95::double end as interval_level,
    list_concat(
        inherited_caveats(parts),
        caveat_if(
            has_rivals, 'wrong_fish', 'weak', 'Two runs measure one year, and each is in the mean.',
            mend := 'Keep one run of the stock in each year.'
        ),
        caveat_if(
            infinite is not null, 'part_missing', 'weak',
            format('It leaves out {}, where the estimate is infinite.', few_names(infinite)), 'low',
            'More fish or more loci would give a finite one.'
        ),
        caveat_if(
            unknown is not null, 'remark', 'ok',
            format('It leaves out {}, with no figure.', few_names(unknown))
        )
    ) as caveats
from averaged
