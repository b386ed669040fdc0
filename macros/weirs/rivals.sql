{# How rival methods for one figure are checked and ranked. #}

{# `what` completes "fish were", as in 'passed at the weir'. #}
{% macro under_count(estimate, count, what, status="'weak'") -%}
    caveat_if(
        {{ estimate }} < {{ count }} - 0.5, 'below_count', {{ status }},
        format('More fish than this were {} ({:.0f}).', {{ what }}, ({{ count }})::double), 'low'
    )
{%- endmacro %}

{# Whether two samples' shares are three standard errors apart. #}
{% macro shares_differ(k, n, other_k, other_n) -%}
    coalesce(
        pow(share({{ k }}, {{ n }}) - share({{ other_k }}, {{ other_n }}), 2)
        > 9 * share({{ k }} + {{ other_k }}, {{ n }} + {{ other_n }})
        * (1 - share({{ k }} + {{ other_k }}, {{ n }} + {{ other_n }}))
        * (1 / nullif({{ n }}, 0) + 1 / nullif({{ other_n }}, 0)),
        false
    )
{%- endmacro %}

{#
`rows` with `choice`, their rank among the rivals of one study and `keys`, and `is_preferred`. First
comes the method `chosen` in the adult methods file, even with no figure, so that the gap shows. Then
a method with a figure, one that the basin prefers for these `metrics`, one that is not a last resort,
and the better status. `ties` and then `order` settle the rest. All but `order` are SQL over `rivals`
and `studies`, in which false ranks first.
#}
{% macro ranked_methods(rows, figure, metrics, order, keys=[], chosen='null', last_resorts=[], ties=[]) %}
    select
        rivals.*,
        row_number() over (
            partition by rivals.study_id {%- for key in keys %}, rivals.{{ key }}{% endfor %}
            order by
                rivals.method is distinct from {{ chosen }},
                rivals.{{ figure }}['estimate'] is null,
                {{ wish('rivals.method', metrics, 'studies.species', '[studies.place]', 'studies') }} desc,
                {%- for rank in last_resorts + ["standing_of(rivals." ~ figure ~ "['status'])"] + ties %}
                    {{ rank }},
                {%- endfor %}
                list_position({{ order }}, rivals.method),
                rivals.method
        ) as choice,
        choice = 1 as is_preferred
    from {{ rows }} as rivals
    inner join {{ ref('int_weirs__studies') }} as studies on rivals.study_id = studies.study_id
{% endmacro %}

{#
Ranked `rows`, each set against the best sound figure from every other `evidence`. A figure that is
in doubt already is no witness against another.
#}
{% macro cross_checked(rows, figure) %}
    with sound as (
        select
            study_id,
            method,
            evidence,
            {{ figure }}['estimate'] as estimate,
            list_stddev_samp({{ figure }}['draws']) as se,
            {{ figure }}['status'] = 'ok' and choice = min(choice) filter ({{ figure }}['status'] = 'ok')
                over (partition by study_id, evidence) as is_witness
        from {{ rows }}
        where {{ figure }}['status'] != 'minimum'
    ),

    clashes as (
        select
            one.study_id,
            one.method,
            flatten(list(caveat(
                'methods_disagree', 'weak',
                format('It rests on {:.0f} fish, where {} gives {:.0f}.', one.estimate, other.method, other.estimate),
                if(one.estimate < other.estimate, 'low', 'high')
            ) order by other.method)) as caveats
        from sound as one
        inner join sound as other
            on one.study_id = other.study_id and one.evidence != other.evidence and other.is_witness
        where disagree(one.estimate, one.se, other.estimate, other.se)
        group by all
    )

    select rivals.* exclude (choice, evidence) replace (with_caveats(rivals.{{ figure }}, clashes.caveats) as {{ figure }})
    from {{ rows }} as rivals
    left join clashes using (study_id, method)
{% endmacro %}
