with typed as (
    {{ survey_rows('weir_censuses') }}
),

censuses as (
    select
        * replace (
            coalesce(_fault, case
                when
                    least(passed_upstream, harvest_upstream, harvest_upstream_se, prespawn_deaths)
                    < 0
                    then 'A count or its standard error is negative.'
                when least(passed_clipped, passed_unclipped, passed_female, passed_male) < 0
                    then 'A count is negative.'
                {%- for one, other in [('clipped', 'unclipped'), ('female', 'male')] %}
                    when (passed_{{ one }} is null) != (passed_{{ other }} is null)
                        then 'Give both passed_{{ one }} and passed_{{ other }}, or neither.'
                    when passed_{{ one }} + passed_{{ other }} > coalesce(passed_upstream, 0)
                        then 'The {{ one }} and {{ other }} fish are more than passed_upstream.'
                {%- endfor %}
                when harvest_upstream > passed_upstream
                    then 'More fish are harvested than passed the weir.'
                when (females_examined is null) != (prespawn_deaths is null)
                    then 'Give both females_examined and prespawn_deaths, or neither.'
                when prespawn_deaths > females_examined
                    then 'There are more pre-spawn deaths than females examined.'
            end) as _fault
        )
    from typed
)

{{ without_repeats('censuses') }}
