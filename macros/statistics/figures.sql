{#
    A figure is an estimate, its closed-form variance, its draws and its caveats, in one
    struct. Arithmetic on figures carries them all along. So a spawner estimate that lacks female
    carcasses says so without the model that computes it having to know.
#}
{% macro figure_functions() %}

create or replace macro figure_with(estimate, variance, draws, caveats) as {
    'estimate': estimate::double,
    'variance': variance::double,
    'draws': draws::double[],
    'status': status_of(caveats),
    'notes': [_noted.seen for _noted in caveats],
    'caveats': caveats
};

create or replace macro figure_of(estimate, variance, draws, status, notes) as {
    'estimate': estimate::double,
    'variance': variance::double,
    'draws': draws::double[],
    'status': status::varchar,
    'notes': notes::varchar[],
    'caveats': caveats_from(status::varchar, array_to_string(notes::varchar[], ' '))
};

-- Spelt out, as these two are used everywhere and DuckDB is slow to plan nested functions.
create or replace macro plain_figure(estimate, variance, draws) as {
    'estimate': estimate::double,
    'variance': variance::double,
    'draws': draws::double[],
    'status': 'ok',
    'notes': []::varchar[],
    'caveats': no_caveats()
};

create or replace macro missing_figure(why, code := 'no_data', mend := null) as {
    'estimate': null::double,
    'variance': null::double,
    'draws': null::double[],
    'status': 'not_estimable',
    'notes': [why::varchar],
    'caveats': caveat(code, 'not_estimable', why, null, mend)
};

create or replace macro exact_figure(value) as plain_figure(value, 0, constant_draws(value));

create or replace macro with_caveats(figure, caveats) as
list_transform([{'f': figure, 'added': caveats}], lambda _flag:
    case when len(_flag.added) > 0 and _flag.f.estimate is not null then figure_with(
        _flag.f.estimate, _flag.f.variance, _flag.f.draws, list_concat(_flag.f.caveats, _flag.added)
    ) else _flag.f end
)[1];

create or replace macro flagged(figure, condition, status, note, code := 'other', pushes := null, mend := null) as
with_caveats(figure, caveat_if(condition, code, status, note, pushes, mend));

create or replace macro figure_or(figure, fallback) as
case when (figure).estimate is not null then figure else fallback end;

-- The figure that results from two others. If either is missing, it keeps only the reasons why.
create or replace macro figure_from(a, b, estimate, variance, draws) as
case when (a).estimate is not null and (b).estimate is not null then figure_with(
    estimate, variance, draws, list_distinct(list_concat((a).caveats, (b).caveats))
) else {
    'estimate': null::double,
    'variance': null::double,
    'draws': null::double[],
    'status': 'not_estimable',
    'notes': list_distinct(list_concat(
        case when (a).estimate is null then (a).notes end, case when (b).estimate is null then (b).notes end
    )),
    'caveats': list_distinct(list_concat(
        case when (a).estimate is null then (a).caveats end, case when (b).estimate is null then (b).caveats end
    ))
} end;

create or replace macro figure_plus(a, b, covariance := 0) as
list_transform([{'a': a, 'b': b, 'covariance': covariance}], lambda _sum: figure_from(
    _sum.a, _sum.b,
    _sum.a.estimate + _sum.b.estimate,
    _sum.a.variance + _sum.b.variance + 2 * _sum.covariance,
    list_transform(list_zip(_sum.a.draws, _sum.b.draws), lambda _draw: _draw[1] + _draw[2])
))[1];

create or replace macro figure_sum(figures) as
list_reduce(figures, lambda _total, _next: figure_plus(_total, _next));

-- Of a list of {name, figure}. Unlike figure_sum, it is not made weak by a part too small to matter.
create or replace macro figure_sum_of_parts(parts) as
list_transform([{'parts': parts, 'total': figure_sum([_term.figure for _term in parts])}], lambda _added:
    if(_added.total.estimate is null, _added.total, list_transform(
        [inherited_caveats([
            part_of(_of.name, _of.figure.estimate + 2 * coalesce(sqrt(_of.figure.variance), 0), _of.figure.caveats)
            for _of in _added.parts
        ])],
        lambda _handed: figure_with(_added.total.estimate, _added.total.variance, _added.total.draws, _handed)
    )[1])
)[1];

create or replace macro figure_times(a, b) as
list_transform([{'a': a, 'b': b}], lambda _product: figure_from(
    _product.a, _product.b,
    _product.a.estimate * _product.b.estimate,
    product_variance(
        _product.a.estimate, _product.a.variance, _product.b.estimate, _product.b.variance
    ),
    list_transform(list_zip(_product.a.draws, _product.b.draws), lambda _draw: _draw[1] * _draw[2])
))[1];

create or replace macro figure_scaled(figure, factor) as figure_times(figure, exact_figure(factor));

create or replace macro figure_over(a, b, why_if_zero) as
list_transform([{'a': a, 'b': b, 'why': why_if_zero}], lambda _ratio: case
    when _ratio.b.estimate = 0 then missing_figure(_ratio.why)
    else figure_from(
        _ratio.a, struct_update(_ratio.b, caveats := reversed_caveats(_ratio.b.caveats)),
        _ratio.a.estimate / _ratio.b.estimate,
        ratio_variance(_ratio.a.estimate, _ratio.a.variance, _ratio.b.estimate, _ratio.b.variance),
        list_transform(list_zip(_ratio.a.draws, _ratio.b.draws), lambda _draw: _draw[1] / _draw[2])
    )
end)[1];

create or replace macro figure_complement(figure) as
list_transform([figure], lambda _share: figure_with(
    1 - _share.estimate, _share.variance, list_transform(_share.draws, lambda _draw: 1 - _draw),
    reversed_caveats(_share.caveats)
))[1];

create or replace macro figure_at_most_one(figure, note) as
list_transform([flagged(figure, (figure).estimate > 1, 'weak', note, 'above_whole')], lambda _capped: figure_with(
    if(_capped.estimate > 1, 1, _capped.estimate), _capped.variance,
    list_transform(_capped.draws, lambda _draw: least(_draw, 1)), _capped.caveats
))[1];

-- A share of something. A share of exactly none is none, whether or not the share is known.
create or replace macro figure_part(whole, part) as
case when (whole).estimate = 0 and (part).estimate is null then whole
else figure_times(whole, part) end;

-- A positive quantity known by its mean and variance.
create or replace macro gamma_figure(estimate, variance, stream) as
case when estimate > 0 and variance > 0 then plain_figure(
    estimate, variance,
    list_transform(
        list_zip(gamma_draws(pow(estimate, 2) / variance, stream), constant_draws(variance / estimate)),
        lambda _draw: _draw[1] * _draw[2]
    )
) else exact_figure(estimate) end;

-- `what` names the trials in the plural, as in 'carcasses of known sex'.
create or replace macro share_figure(successes, trials, stream, what) as
case when trials > 0 then flagged(
    plain_figure(
        share(successes, trials), share_variance(successes, trials),
        beta_draws(successes + 0.5, trials - successes + 0.5, stream)
    ),
    trials < 10, 'weak', 'Fewer than 10 ' || what || '.', 'few_fish'
) else missing_figure('No ' || what || '.') end;

-- `among` completes the notes, as in ' among jacks'. Under seven recaptures, both estimators
-- may be biased.
create or replace macro recapture_figure(
    marked, captured, recaptured, with_replacement, stream, among
) as
case
    when marked = 0 then missing_figure('No fish were marked' || among || '.')
    when captured = 0 then missing_figure('No fish were examined for marks' || among || '.')
    when recaptured = 0 then missing_figure('No recaptures' || among || '.', 'few_recaptures')
    when recaptured > marked and not with_replacement
        then missing_figure('More recaptures than marks' || among || '.', 'above_whole')
    else flagged(
        case when with_replacement then plain_figure(
            bailey(marked, captured, recaptured), bailey_variance(marked, captured, recaptured),
            list_transform(
                list_zip(
                    beta_draws(recaptured + 1, captured - recaptured + 0.5, stream),
                    constant_draws(marked)
                ),
                lambda _draw: _draw[2] / _draw[1]
            )
        ) else plain_figure(
            chapman(marked, captured, recaptured), chapman_variance(marked, captured, recaptured),
            list_transform(
                list_zip(
                    unseen_draws(captured - recaptured, marked, recaptured, stream, 'above'),
                    constant_draws(marked + captured - recaptured)
                ),
                lambda _draw: _draw[1] + _draw[2]
            )
        ) end,
        recaptured < 7, 'weak', 'Fewer than 7 recaptures' || among || '.', 'few_recaptures'
    )
end;

-- 3.23, 3.24. `side` completes the notes, as in ' below the weir'.
create or replace macro redd_expansion_figure(redds, female, prespawn, side) as
figure_over(
    figure_over(
        if(redds is null, missing_figure('No redd survey' || side || '.'), exact_figure(redds)),
        female, 'No female carcasses' || side || '.'
    ),
    figure_complement(prespawn), 'Every female carcass' || side || ' died before spawning.'
);

create or replace macro origin_share(origin, hatchery_share) as
case origin
    when 'all' then exact_figure(1)
    when 'wild' then figure_complement(hatchery_share)
    else hatchery_share
end;

{% endmacro %}
