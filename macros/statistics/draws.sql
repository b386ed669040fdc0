{#
    Random draws in SQL. A stream is named by text, so the same name gives the same draws in any
    model and any row order, and two figures that rest on one sample stay correlated.
#}
{% macro draw_functions() %}

-- Lists of draws added draw by draw: sum_draws(list(draws order by place)). Null if any is.
create or replace macro sum_draws(lists) as case
    when list_count(lists) = len(lists) then list_reduce(
        lists,
        lambda sums, addend: [draw_pair[1] + draw_pair[2] for draw_pair in list_zip(sums, addend)]
    )
end;

create or replace macro multiply_draws(factors, others) as case
    when factors is not null and others is not null
        then [draw_pair[1] * draw_pair[2] for draw_pair in list_zip(factors, others)]
end;

create or replace macro uniform_at(seed, position) as
((hash(seed + position::ubigint) >> 12)::double + 0.5) / 4503599627370496;

-- Box-Muller.
create or replace macro normal_at(seed, position) as
sqrt(-2 * ln(uniform_at(seed, 4 * position))) * cos(2 * pi() * uniform_at(seed, 4 * position + 1));

-- Wilson-Hilferty at shape + 2, where it is close to exact, stepped down twice by
-- Gamma(a) = Gamma(a + 1) U^(1/a).
create or replace macro gamma_at(seed, position, shape) as
case when shape > 0 then
    (shape + 2)
    * pow(abs(1 - 1 / (9 * (shape + 2)) + normal_at(seed, position) / sqrt(9 * (shape + 2))), 3)
    * exp(
        ln(uniform_at(seed, 4 * position + 2)) / (shape + 1)
        + ln(uniform_at(seed, 4 * position + 3)) / shape
    )
when shape = 0 then 0 end;

create or replace macro constant_draws(value) as repeat([value::double], 4000);

-- One gamma draw for each of a list of shapes.
create or replace macro gamma_draws_of(shapes, stream) as
list_transform([{'shapes': shapes, 'seed': md5_number_lower(stream) >> 1}], lambda _g:
    list_transform(
        list_zip(_g.shapes, repeat([_g.seed], len(_g.shapes))),
        lambda _shape, _position: gamma_at(_shape[2], _position, _shape[1])
    )
)[1];

create or replace macro gamma_draws(shape, stream) as gamma_draws_of(constant_draws(shape), stream);

create or replace macro beta_draws(a, b, stream) as
list_transform(
    list_zip(gamma_draws(a, stream || '/a'), gamma_draws(b, stream || '/b')),
    lambda _pair: _pair[1] / (_pair[1] + _pair[2])
);

-- Fish never seen, given those seen without a mark and the share of marks recovered. The inner
-- ratio is the expected number, and the outer draw the chance around it. `stream` names the marks.
create or replace macro unseen_draws(unmarked, marked, recaptured, stream, sample) as
gamma_draws_of(
    list_transform(
        list_zip(
            gamma_draws(unmarked + 0.5, stream || '/unmarked/' || sample),
            gamma_draws(marked - recaptured + 0.5, stream || '/not recovered'),
            gamma_draws(recaptured + 1, stream || '/recovered')
        ),
        lambda _cells: _cells[1] * _cells[2] / _cells[3]
    ),
    stream || '/unseen/' || sample
);

{% endmacro %}
