with tests as (
    select
        study_id,
        count(*) filter (is_significant and direction = 'deficit') as n_loci_in_deficit,
        count(*) filter (is_significant and direction = 'excess') as n_loci_in_excess,
        count(*) filter (test = 'linkage') as n_pairs_nominally_linked,
        count(*) filter (test = 'linkage' and is_significant) as n_pairs_linked,
        count(*) filter (test = 'linkage' and p_value < 0.01) as n_pairs_linked_at_1_percent
    from {{ ref('genetic_tests') }}
    group by study_id
)

select
    diversity.* exclude (
        observed_se, expected_se, unbiased_se, caveats, origin, is_tip -- noqa: RF02
    ),
    tests.* exclude (study_id, n_pairs_linked_at_1_percent), -- noqa: RF02
    fits.n_locus_pairs as n_pairs_tested,
    status_of(diversity.caveats) as status,
    note_of(diversity.caveats) as status_note,
    diversity.origin,
    fits.deficit_p_value,
    fits.excess_p_value,
    tests.n_pairs_linked_at_1_percent
from {{ checked('est_genetics__diversity') }} as diversity
left join tests on diversity.study_id = tests.study_id
left join {{ checked('fit_genetic_tests') }} as fits on diversity.study_id = fits.study_id
