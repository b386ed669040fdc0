with fits as (
    select * from {{ checked('fit_genetic_tests') }}
),

tests as (
    select
        study_id,
        'hardy_weinberg' as test,
        len(hardy_weinberg) as n_tests,
        unnest(hardy_weinberg, recursive := true) -- noqa: AL03
    from fits
    union all by name
    select
        study_id,
        'linkage' as test,
        n_locus_pairs as n_tests,
        unnest(linkage, recursive := true) -- noqa: AL03
    from fits
)

select
    study_id,
    test,
    locus,
    other_locus,
    direction,
    p_value,
    n_tests,
    p_value < 0.05 / n_tests as is_significant
from tests
