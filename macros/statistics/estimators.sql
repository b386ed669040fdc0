{#
    The closed-form estimators and their variances. Each is null where it is undefined.
    Equation numbers are those of the Nez Perce Tribe's standardized methods; see docs/weirs.md.
#}
{% macro estimator_functions() %}

-- 3.1, 3.3, 3.5, 3.25, 3.48, 3.50
create or replace macro share(successes, trials) as
case when trials > 0 and successes between 0 and trials then successes::double / trials end;

-- 3.2, 3.4, 3.6, 3.49
create or replace macro share_variance(successes, trials) as
share(successes, trials) * (1 - successes::double / trials) / trials;

-- A group's part of a total, judging by the fish whose group is known. Null if none is.
create or replace macro shared_out(total, in_group, known) as
case
    when coalesce(total, 0) <= 0 then 0
    when known > 0 then total::double * least(greatest(in_group, 0), known) / known
end;

create or replace macro wilson_interval(successes, trials, level := 0.95) as
list_transform(
    [{'p': share(successes, trials), 'n': trials::double, 'z': normal_quantile((1 + level) / 2)}],
    lambda _w: case when _w.p is not null and _w.z > 0 then {
        'lower': case when _w.p = 0 then 0 else (
            2 * _w.n * _w.p + _w.z ** 2 - _w.z * sqrt(_w.z ** 2 + 4 * _w.n * _w.p * (1 - _w.p))
        ) / (2 * (_w.n + _w.z ** 2)) end,
        'upper': case when _w.p = 1 then 1 else (
            2 * _w.n * _w.p + _w.z ** 2 + _w.z * sqrt(_w.z ** 2 + 4 * _w.n * _w.p * (1 - _w.p))
        ) / (2 * (_w.n + _w.z ** 2)) end
    } end
)[1];

-- 3.33, 3.35, 3.37, 3.40, 3.43, 3.52, 3.57: two independent factors.
create or replace macro product_variance(a, a_variance, b, b_variance) as
pow(a, 2) * b_variance + pow(b, 2) * a_variance + a_variance::double * b_variance;

-- 3.12, 3.18, 3.24: the delta method, for an independent numerator and denominator.
create or replace macro ratio_variance(a, a_variance, b, b_variance) as
case when b != 0 then a_variance / pow(b, 2) + pow(a, 2) * b_variance / pow(b, 4) end;

-- 3.7: the second sample is taken without replacement.
create or replace macro chapman(marked, captured, recaptured) as
case when recaptured > 0 and recaptured <= marked and recaptured <= captured then
    (marked::double + 1) * (captured + 1) / (recaptured + 1) - 1
end;

-- 3.8
create or replace macro chapman_variance(marked, captured, recaptured) as
(chapman(marked, captured, recaptured) + 1) * (marked - recaptured) * (captured - recaptured)
/ (recaptured + 1) / (recaptured + 2);

-- The second sample is taken with replacement, so recaptures may outnumber marks.
create or replace macro bailey(marked, captured, recaptured) as
case when marked >= 0 and recaptured > 0 and recaptured <= captured then
    marked::double * (captured + 1) / (recaptured + 1)
end;

create or replace macro bailey_variance(marked, captured, recaptured) as
bailey(marked, captured, recaptured) * marked * (captured - recaptured)
/ (recaptured + 1) / (recaptured + 2);

create or replace macro recapture_interval_kind(captured, recaptured) as
case
    when 10 * recaptured >= captured then 'binomial'
    when recaptured < 50 then 'poisson'
    when recaptured >= 50 then 'normal'
end;

-- One limit of a mark-recapture estimate: the lower for a tail below a half, else the upper.
create or replace macro recapture_limit(marked, captured, recaptured, estimate, variance, tail) as
case recapture_interval_kind(captured, recaptured)
    when 'binomial' then
        marked / binomial_limit(recaptured - (tail > 0.5)::integer, captured, tail)
    when 'poisson' then
        estimate * (recaptured + 1) / (poisson_limit(recaptured - (tail > 0.5)::integer, tail) + 1)
    else estimate + normal_quantile(tail) * sqrt(variance)
end;

create or replace macro recapture_interval(
    marked, captured, recaptured, estimate, variance, fish_seen, level
) as
list_transform(
    [{'m': marked, 'c': captured, 'r': recaptured, 'n': estimate, 'v': variance, 'seen': fish_seen,
      'tail': (1 - level::double) / 2}],
    lambda _s: case when _s.n is not null and _s.tail > 0 and _s.tail < 0.5 then {
        'lower': least(_s.n, greatest(
            _s.seen, recapture_limit(_s.m, _s.c, _s.r, _s.n, _s.v, _s.tail)
        )),
        'upper': greatest(_s.n, recapture_limit(_s.m, _s.c, _s.r, _s.n, _s.v, 1 - _s.tail))
    } end
)[1];

create or replace macro chapman_interval(marked, captured, recaptured, level := 0.95) as
recapture_interval(
    marked, captured, recaptured,
    chapman(marked, captured, recaptured), chapman_variance(marked, captured, recaptured),
    marked + captured - recaptured, level
);

create or replace macro bailey_interval(marked, captured, recaptured, level := 0.95) as
recapture_interval(
    marked, captured, recaptured,
    bailey(marked, captured, recaptured), bailey_variance(marked, captured, recaptured),
    marked, level
);

-- 3.26: recaptures among the marks are hypergeometric.
create or replace macro recovery_rate_variance(marked, captured, recaptured) as
list_transform(
    [{'m': marked, 'c': captured, 'n': chapman(marked, captured, recaptured)}],
    lambda _g: _g.c / _g.n * (1 - _g.c / _g.n) * (_g.n - _g.m) / nullif(_g.n - 1, 0) / _g.m
)[1];

-- 3.27
create or replace macro carcass_expansion(carcasses, marked, recaptured) as
carcasses / nullif(share(recaptured, marked), 0);

-- 3.28, with the chance in how many carcasses are found, which the printed form leaves out.
create or replace macro carcass_expansion_variance(carcasses, marked, captured, recaptured) as
ratio_variance(
    carcasses, carcasses * (1 - share(recaptured, marked)),
    share(recaptured, marked), recovery_rate_variance(marked, captured, recaptured)
);

-- 3.23
create or replace macro redd_expansion(redds, female_share, prespawn_mortality) as
case when female_share > 0 and prespawn_mortality < 1 then
    redds::double / female_share / (1 - prespawn_mortality)
end;

{% endmacro %}
