with counts as (
    select
        study_id,
        count(*) filter (is_marked) as marked,
        sum(n_young) as genotypes_captured,
        sum(n_young * is_marked::integer) as genotypes_recaptured,
        count(*) filter (n_young > 0) as parents_captured,
        count(*) filter (n_young > 0 and is_marked) as parents_recaptured,
        bool_or(parent_id is null) as lacks_sibships,
        bool_or(lacks_a_side) as lacks_a_side,
        var_samp(n_young order by n_young) filter (is_marked) as young_variance
    from {{ ref('est_genetics__spawners') }}
    group by study_id
),

-- One stray row with no parents, in a list of assignments alone, changes how the whole is read.
listings as (
    select
        brood_id,
        count(*) filter (left_out_as = 'not_in_parentage') as n_omitted,
        count(is_unassigned) as n_listed,
        count(*) filter (is_unassigned) as n_unassigned
    from {{ ref('est_genetics__samples') }}
    group by brood_id
),

methods as (
    select
        broods.* exclude (error_rate, hatchery_parents_needed), -- noqa: RF02
        methods.method,
        methods.method = 'genetic_hypergeometric' as is_by_parent,
        coalesce(counts.marked, 0) as marked,
        case
            when not is_by_parent then coalesce(counts.genotypes_captured, 0)
            when not counts.lacks_sibships then counts.parents_captured
        end::bigint as captured,
        coalesce(
            if(is_by_parent, counts.parents_recaptured, counts.genotypes_recaptured), 0
        )::bigint as recaptured,
        counts.parents_recaptured,
        counts.young_variance,
        counts.lacks_a_side,
        list_concat(pedigrees.caveats, caveat_if(
            listings.n_omitted > listings.n_unassigned
            and listings.n_unassigned <= greatest(2, 0.1 * listings.n_listed),
            'rows_not_used', 'weak',
            format(
                '{} juveniles that the parentage omits are taken as not run, since it lists {} '
                || 'with no sampled parent.',
                listings.n_omitted, listings.n_unassigned
            ),
            'low', 'List every juvenile that was run, with or without parents.'
        )) as of_pedigree,
        (
            select count(*) from {{ ref('est_genetics__samples') }} as samples
            where
                samples.brood_id = broods.study_id and samples.role = 'carcass'
                and samples.duplicate_of is null
        ) as n_carcasses,
        {{ setting('cv_standard', 'broods.study_id') }} as cv_standard
    from {{ ref('est_genetics__broods') }} as broods
    cross join (
        values ('genetic_binomial'), ('genetic_binomial_by_carcass'), ('genetic_hypergeometric')
    ) as methods (method)
    left join listings on broods.study_id = listings.brood_id
    left join counts on broods.study_id = counts.study_id
    left join {{ ref('fit_pedigrees') }} as pedigrees on broods.study_id = pedigrees.study_id
),

estimated as (
    select
        *,
        carcass_sample_cv2(marked, captured, recaptured, young_variance) as cv2,
        case method
            when 'genetic_hypergeometric' then chapman(marked, captured, recaptured)
            when 'genetic_binomial' then bailey(marked, captured, recaptured)
            -- Dividing by a noisy count inflates the ratio by its squared CV.
            else marked * captured / nullif(recaptured, 0) / (1 + coalesce(cv2, 0))
        end as estimate,
        sqrt(case method
            when 'genetic_hypergeometric' then chapman_variance(marked, captured, recaptured)
            when 'genetic_binomial' then bailey_variance(marked, captured, recaptured)
            else estimate ** 2 * cv2
        end) as se,
        se / estimate as cv,
        normal_quantile(0.975) as z
    from methods
)

select
    study_id,
    species,
    year,
    place,
    is_parentage_given,
    marked,
    captured,
    recaptured,
    cv,
    cv <= cv_standard as meets_cv_standard,
    method,
    estimate,
    null::double as mean,
    se,
    -- The report's two methods keep its normal limits.
    case
        when se is not null then greatest(
            least(marked, estimate),
            if(method = 'genetic_binomial_by_carcass', estimate / exp(z * cv), estimate - z * se)
        )
    end as lower,
    if(method = 'genetic_binomial_by_carcass', estimate * exp(z * cv), estimate + z * se) as upper,
    case when se is not null then 0.95::double end as interval_level,
    list_concat(
        of_pedigree,
        case
            when status_of(of_pedigree) = 'not_estimable' then null
            when marked = 0 then caveat('no_data', 'not_estimable', 'No carcasses were genotyped.')
            when recaptured = 0
                then caveat(
                    'few_recaptures', if(estimate is null, 'not_estimable', 'weak'),
                    'No juvenile was assigned to a carcass.'
                )
            when captured is null
                then caveat(
                    'no_data', 'not_estimable',
                    'The parentage given does not number its unsampled parents.'
                )
            when parents_recaptured < 7
                then
                    caveat(
                        'few_recaptures', 'weak', 'Fewer than 7 carcasses have juveniles assigned.'
                    )
        end,
        caveat_if(
            estimate < n_carcasses, 'below_count', 'weak',
            format('The estimate is below the {} carcasses.', n_carcasses), 'low'
        ),
        caveat_if(
            lacks_a_side, 'assumed_value', 'weak',
            'The parentage is of one sex, whose share of carcasses sampled is taken for both.',
            mend := 'Add the parentage of the other sex.'
        ),
        caveat_if(
            method = 'genetic_binomial' and estimate is not null, 'no_interval', 'ok',
            'This interval ignores families; genetic_binomial_by_carcass allows for them.',
            mend := ''
        ),
        caveat_if(cv > cv_standard, 'remark', 'ok', format(
            'The CV of {:.1f}% misses the {:g}% standard.', 100 * cv, 100 * cv_standard
        ))
    ) as caveats
from estimated
