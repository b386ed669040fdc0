{#
    Distribution functions in plain SQL, so that intervals work in any client.

    DuckDB pastes a macro's arguments into its body, where a lambda's variable would capture an
    argument of the same name. So lambda variables start with an underscore, and a macro that
    uses an argument inside a lambda first binds it with `list_transform([argument], ...)[1]`.
    Quantiles are found by bisection: each step moves half as far as the one before.
#}
{% macro distribution_functions() %}

create or replace macro normal_cdf(z) as
list_transform([least(greatest(z::double, -8), 8)], lambda _z: 0.5 + _z * list_sum(
    list_transform(range(120), lambda _term: pow(2 * _z * _z, _term) * exp(
        lgamma(_term + 1) - lgamma(2 * _term + 2) - _z * _z / 2
    ))
) / sqrt(2 * pi()))[case when z is not null then 1 end];

create or replace macro normal_quantile(probability) as
list_transform([probability::double], lambda _target: case when _target > 0 and _target < 1 then
    list_reduce(
        range(50)::double[],
        lambda _at, _step: _at + sign(round(_target - normal_cdf(_at), 15)) * 4 / pow(2, _step),
        0::double
    )
end)[1];

create or replace macro binomial_cdf(successes, trials, chance) as
list_transform([{'k': successes::bigint, 'n': trials::double, 'p': chance::double}], lambda _b:
    list_sum(list_transform(range(_b.k + 1), lambda _count: exp(
        lgamma(_b.n + 1) - lgamma(_count + 1) - lgamma(_b.n - _count + 1)
        + _count * ln(_b.p) + (_b.n - _count) * ln(1 - _b.p)
    )))
)[1];

create or replace macro poisson_cdf(events, expected) as
list_transform([{'k': events::bigint, 'mean': expected::double}], lambda _p:
    list_sum(list_transform(range(_p.k + 1), lambda _count:
        exp(_count * ln(_p.mean) - _p.mean - lgamma(_count + 1))
    ))
)[1];

-- The chance at which so many successes or fewer have this probability.
create or replace macro binomial_limit(successes, trials, probability) as
list_transform([{'k': successes, 'n': trials, 'tail': probability::double}], lambda _limit: case
    when _limit.k < 0 then 0
    when _limit.k >= _limit.n then 1
    else list_reduce(
        range(2, 45)::double[],
        lambda _at, _step:
            _at + sign(binomial_cdf(_limit.k, _limit.n, _at) - _limit.tail) / pow(2, _step),
        0.5::double
    )
end)[1];

-- The mean at which so many events or fewer have this probability.
create or replace macro poisson_limit(events, probability) as
list_transform([{'k': events, 'tail': probability::double}], lambda _limit: case
    when _limit.k < 0 then 0
    else list_reduce(
        range(1, 45)::double[],
        lambda _at, _step:
            _at + sign(poisson_cdf(_limit.k, _at) - _limit.tail) * (_limit.k + 20) / pow(2, _step),
        (_limit.k + 20)::double
    )
end)[1];

{% endmacro %}
