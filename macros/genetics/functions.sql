{% macro genetics_functions() %}
    -- COLONY starts the name of an unsampled father with * and of an unsampled mother with #.
    create or replace macro is_unsampled_parent(parent_id) as
    regexp_matches(parent_id, '^([*#].*|0|-|\?)$');

    create or replace macro unbiased_share_variance(part, trials) as
    part * (1 - part) / nullif(trials - 1, 0);

    -- Goodman's estimate from estimated variances. Null if they are so large that it is negative.
    create or replace macro unbiased_product_variance(a, a_variance, b, b_variance) as
    list_filter(
        [pow(a, 2) * b_variance + pow(b, 2) * a_variance - a_variance * b_variance],
        lambda _variance: _variance >= 0
    )[1];

    -- The squared CV of the recaptures when the carcasses, not the juveniles' genes, are the random
    -- sample: it then follows from how unevenly the juveniles fall among the carcasses.
    create or replace macro carcass_sample_cv2(marked, captured, recaptured, young_variance) as
    marked * young_variance * (1 - recaptured / captured) / pow(nullif(recaptured, 0), 2);

    -- Rarefaction: the chance that an allele is among `drawn` of a sample's gene copies.
    create or replace macro chance_allele_is_drawn(copies, all_copies, drawn) as case
        when drawn > all_copies then null
        when drawn > all_copies - copies then 1
        else 1 - exp(
            lgamma(all_copies - copies + 1) - lgamma(all_copies - copies - drawn + 1)
            - lgamma(all_copies + 1) + lgamma(all_copies - drawn + 1)
        )
    end;
{% endmacro %}
