{#
    Every estimate carries `caveats`, a list. Its status and its note follow from that list alone.
    Join lists with list_concat, which passes over a null where || would lose them all.
    estimators/caveats.py is the same for fits.
#}
{% macro caveat_type() -%}
    struct(caveat varchar, status varchar, seen varchar, pushes varchar, mend varchar)[]
{%- endmacro %}

{% macro caveat_functions() %}

create or replace macro no_caveats() as []::{{ caveat_type() }};

-- A list of one. `status` ok makes it a remark. `pushes` is low, high or either. `mend` is given only
-- where the seed's is not the right advice.
create or replace macro caveat(code, status, seen, pushes := null, mend := null) as [{
    'caveat': code::varchar,
    'status': status::varchar,
    'seen': seen::varchar,
    'pushes': coalesce(pushes::varchar, if(status = 'minimum', 'low', 'either')),
    'mend': mend::varchar
}];

create or replace macro caveat_if(condition, code, status, seen, pushes := null, mend := null) as
case when condition then caveat(code, status, seen, pushes, mend) else no_caveats() end;

-- For a status and a note that come with no code, as those of an added method may.
create or replace macro caveats_from(status, note) as caveat_if(
    status != 'ok' or note != '',
    case status when 'ok' then 'remark' when 'not_estimable' then 'no_data' else 'other' end,
    status, note
);

create or replace macro status_of(caveats) as
status_order()[coalesce(list_max([list_position(status_order(), _one.status) for _one in caveats]), 1)];

-- A doubt matters if it could move a figure by a tenth, or by its standard error. One of unknown
-- size does.
create or replace macro matters(shift, estimate, se := null) as coalesce(
    shift != 0 and abs(shift) >= least(0.1 * abs(estimate), nullif(se, 0)) * (1 - 1e-9), true
);

create or replace macro weak_if_it_matters(shift, estimate, se := null) as
if(matters(shift, estimate, se), 'weak', 'ok');

-- Three standard errors apart, and by enough to matter. A count has no error.
create or replace macro disagree(one, one_se, other, other_se) as coalesce(
    abs(one - other) > 3 * sqrt(coalesce(one_se, 0) ** 2 + coalesce(other_se, 0) ** 2)
    and abs(one - other) >= 0.1 * greatest(abs(one), abs(other)),
    false
);

-- For a figure of which only `share_watched` was seen. The rest is left out of it, unless it
-- `is_filled` in from what was seen.
create or replace macro effort_caveat(code, share_watched, is_filled, seen, estimate, se := null, mend := null) as
list_transform(
    [{
        'code': code, 'seen': seen, 'mend': mend, 'is_filled': is_filled, 'se': se, 'watched': share_watched,
        'estimate': coalesce(nullif(estimate, 0), 1),
        'missed': (1 - share_watched) / if(is_filled, 1, greatest(share_watched, 1e-9))
    }],
    lambda _effort: caveat_if(
        _effort.watched < 0.99,
        _effort.code,
        case
            when not matters(_effort.missed * _effort.estimate, _effort.estimate, _effort.se) then 'ok'
            when _effort.is_filled or _effort.missed * _effort.estimate < 2 * _effort.se then 'weak'
            else 'minimum'
        end,
        _effort.seen, if(_effort.is_filled, 'either', 'low'), _effort.mend
    )
)[1];

-- Descent. A product or a part keeps its factors' caveats as they are; these are for the rest.

-- Of a denominator or a subtracted term. One that is a minimum makes the result no minimum.
create or replace macro reversed_caveats(caveats) as [
    struct_update(
        _turned,
        status := if(_turned.status = 'minimum', 'weak', _turned.status),
        pushes := case _turned.pushes when 'low' then 'high' when 'high' then 'low' else 'either' end
    ) for _turned in caveats
];

-- Of an input that may push the result either way, as a point does a slope.
create or replace macro unsigned_caveats(caveats) as [
    struct_update(
        _loose, status := if(_loose.status = 'minimum', 'weak', _loose.status), pushes := 'either'
    ) for _loose in caveats
];

-- One part of a sum, a mean or a regression. `size` is its weight in the result: for a sum its upper
-- limit, since a weak figure near zero may still hide many fish.
create or replace macro part_of(name, size, caveats) as
{'name': name::varchar, 'size': abs(size)::double, 'caveats': caveats::{{ caveat_type() }}};

create or replace macro few_digits(number) as
if(abs(number) >= 100, format('{:,.0f}', number::double), format('{:.3g}', number::double));

create or replace macro few_names(names) as array_to_string(names[:3], ', ')
|| if(len(names) > 3, ' and ' || (len(names) - 3) || ' more', '');

-- Each caveat of the parts once, naming the parts that have it unless all do. Weak parts leave the
-- whole ok while together they are under a tenth of it.
create or replace macro inherited_caveats(parts) as list_transform(
    [{
        'parts': parts,
        'is_small': coalesce(
            list_sum([_weak.size for _weak in parts if status_of(_weak.caveats) in ('weak', 'not_converged')])
            < 0.1 * list_sum([_any.size for _any in parts]),
            false
        ),
        'caveats': list_sort(list_distinct(flatten([_each.caveats for _each in parts])))
    }],
    lambda _whole: [
        struct_update(
            _found.caveat,
            status := if(
                _whole.is_small and _found.caveat.status in ('weak', 'not_converged'), 'ok', _found.caveat.status
            ),
            seen := if(
                len(_found.names) < len(_whole.parts), few_names(list_sort(list_distinct(_found.names))) || ': ', ''
            ) || _found.caveat.seen
        )
        for _found in [
            {'caveat': _its, 'names': [_part.name for _part in _whole.parts if list_contains(_part.caveats, _its)]}
            for _its in _whole.caveats
        ]
        if _found.caveat.status != 'ok' or len(_found.names) = len(_whole.parts)
    ]
)[1];

-- What is published.

create or replace macro mend_of(one) as nullif(coalesce(one.mend, {{ built_in_mends() }}[one.caveat]), '');

create or replace macro message_of(one) as concat_ws(
    ' ',
    one.seen,
    case when one.status != 'not_estimable' and one.caveat not in ('remark', 'not_preferred') then case one.pushes
        when 'low' then 'The figure may be too low.'
        when 'high' then 'The figure may be too high.'
        else 'The figure may be too high or too low.'
    end end,
    mend_of(one)
);

-- Worst first. A figure that cannot be had keeps only the reasons why.
create or replace macro told_caveats(caveats) as list_transform([caveats], lambda _all: [
    _ranked.caveat for _ranked in list_sort([
        {'rank': -list_position(status_order(), _kept.status), 'caveat': _kept}
        for _kept in list_distinct(_all)
        if _kept.status = 'not_estimable' or not list_contains([_other.status for _other in _all], 'not_estimable')
    ])
])[1];

create or replace macro in_order_once(texts) as list_transform([texts], lambda _texts:
    list_filter(_texts, lambda _text, _nth: list_position(_texts, _text) = _nth and _text is not null)
)[1];

create or replace macro note_of(caveats) as list_transform(
    [
        {
            'seen': in_order_once([_said.seen for _said in _told]),
            'pushes': list_distinct([_push.pushes for _push in _told if _push.status in ('minimum', 'weak')]),
            'mends': in_order_once([mend_of(_bad) for _bad in _told if _bad.status != 'ok'])
        }
        for _told in [told_caveats(caveats)]
    ],
    lambda _note: nullif(array_to_string(list_concat(
        _note.seen[:5],
        if(len(_note.seen) > 5, [(len(_note.seen) - 5) || ' more are in marts.caveats.'], []),
        if(_note.pushes in (['low'], ['high']), ['The figure may be too ' || _note.pushes[1] || '.'], []),
        _note.mends[:2]
    ), ' '), '')
)[1];

{% endmacro %}

{#
A relation of estimates as it is published: with the caveats that only the whole warehouse can show,
and the `status` and `status_note` that follow. `id` is SQL over `estimates`, for a relation that does
not have every key under its usual name.
#}
{% macro judged(rows, id=none) -%}
    {%- do ref('caveat_definitions') -%}
    (
        select *, status_of(caveats) as status, note_of(caveats) as status_note
        from (
            select estimates.* replace (list_concat(estimates.caveats, late.caveats) as caveats)
            from (
                select columns(lambda name: name not in ('status', 'status_note')) from {{ rows }}
            ) as estimates
            left join {{ checked('est_core__late_caveats') }} as late
                on {{ id or estimate_id('estimates') }} = late.estimate_id
        )
    )
{%- endmacro %}
