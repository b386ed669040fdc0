with sexed as (
    select * from {{ ref('est_genetics__offspring') }}
    where origin = 'all' and subgroup != 'all'
),

broods as (
    select distinct
        study_id,
        species,
        year,
        place
    from sexed
),

-- A juvenile with two parents of one sex shows that a carcass was missexed or misassigned.
mismatches as (
    select
        study_id,
        parent_sex as subgroup,
        count(*) - count(distinct juvenile_id) as n_mismatched
    from {{ ref('est_genetics__parentage') }}
    where left_out_as is null and parent_kind = 'carcass'
    group by study_id, parent_sex
),

found as (
    select
        brood_id as study_id,
        sex as subgroup,
        count(*) as n_found
    from {{ ref('est_genetics__samples') }}
    where role = 'carcass' and duplicate_of is null
    group by brood_id, sex
),

-- Every juvenile has one parent of each sex. A carcass of unknown sex counts as unmarked.
estimated as (
    select
        broods.*,
        sexes.subgroup,
        sexed.* exclude (study_id, species, year, place, subgroup, estimate, se), -- noqa: RF02
        mismatches.n_mismatched,
        found.n_found,
        bailey(sexed.n_carcasses, sexed.n_juveniles, sexed.n_offspring) as spawners,
        spawners * sqrt(carcass_sample_cv2(
            sexed.n_carcasses, sexed.n_juveniles, sexed.n_offspring, sexed.young_variance
        )) as spawners_se
    from broods
    cross join unnest(['female', 'male']) as sexes (subgroup)
    {%- for rows in ['sexed', 'mismatches', 'found'] %}
        left join {{ rows }}
            on broods.study_id = {{ rows }}.study_id and sexes.subgroup = {{ rows }}.subgroup
    {%- endfor %}
),

each_sex as (
    select
        study_id,
        species,
        year,
        place,
        subgroup,
        spawners as estimate,
        spawners_se as se,
        n_carcasses,
        list_concat(
            of_parentage,
            case
                when status_of(of_parentage) = 'not_estimable' then null
                when n_carcasses is null
                    then caveat(
                        'no_data', 'not_estimable', format('No {} carcass was genotyped.', subgroup)
                    )
                when n_offspring = 0
                    then caveat(
                        'few_recaptures', 'not_estimable',
                        format('No juvenile was assigned to a {} carcass.', subgroup)
                    )
                when spawners is null
                    then caveat(
                        'above_whole', 'not_estimable',
                        format('There are more {} parents than juveniles.', subgroup)
                    )
                when n_with_offspring < 7
                    then caveat(
                        'few_recaptures', 'weak',
                        format('Fewer than 7 {} carcasses have juveniles assigned.', subgroup)
                    )
            end,
            caveat_if(
                n_mismatched > 0, 'wrong_fish', weak_if_it_matters(n_mismatched, n_offspring),
                format('{} juveniles have two {} parents.', n_mismatched, subgroup),
                mend := 'Check the sex of their parents, which the mart parentage gives.'
            ),
            caveat_if(
                spawners < n_found, 'below_count', 'weak',
                format('The estimate is below the {} {} carcasses.', n_found, subgroup), 'low'
            )
        ) as caveats
    from estimated
),

figures as (
    select * from each_sex -- noqa: AM07

    union all by name

    select
        study_id,
        species,
        year,
        place,
        'all' as subgroup,
        if(count(estimate) = 2, sum(estimate), null) as estimate,
        if(count(se) = 2, sqrt(sum(se ** 2)), null) as se,
        sum(n_carcasses) as n_carcasses,
        inherited_caveats(list(part_of(subgroup, estimate, caveats) order by subgroup)) as caveats
    from each_sex
    group by study_id, species, year, place
)

select
    *,
    'genetic_binomial_by_sex' as method,
    case
        when se is not null
            then greatest(
                least(n_carcasses, estimate), estimate / exp(normal_quantile(0.975) * se / estimate)
            )
    end as lower,
    estimate * exp(normal_quantile(0.975) * se / estimate) as upper,
    case when se is not null then 0.95 end as interval_level
from figures
