{% macro river_functions() %}
    -- The same day of the same month in another year. 29 February becomes 1 March.
    create or replace macro same_day_in(other_year, given_date) as
    make_date(other_year::integer, month(given_date), 1) + (day(given_date) - 1)::integer;

    -- Whether a date's month and day fall between those of two others.
    create or replace macro is_in_season(given_date, first_date, last_date) as
    given_date::date between greatest(first_date, same_day_in(year(given_date), first_date))
    and least(last_date, same_day_in(year(given_date), last_date));

    create or replace macro days_between(earlier, later) as (epoch(later) - epoch(earlier)) / 86400;

    -- An acre-foot is 43,560 cubic feet.
    create or replace macro water_transit_days(volume_acre_feet, flow_kcfs) as
    volume_acre_feet * 43560.0 / (nullif(flow_kcfs, 0) * 1000 * 86400);

    create or replace macro instantaneous_mortality(survival, travel_days) as
    case when survival > 0 and travel_days > 0 then -ln(survival) / travel_days end;

    -- Survival is taken as lognormal, and its error as independent of the travel time's.
    create or replace macro instantaneous_mortality_se(
        survival, survival_se, travel_days, travel_days_se
    ) as case when survival > 0 and travel_days > 0 then sqrt(
        ln(1 + (survival_se / survival) ** 2)
        + (instantaneous_mortality(survival, travel_days) * travel_days_se) ** 2
    ) / travel_days end;
{% endmacro %}

{# Problems: keys of a staging model that have several rows. `what` has a {} for each key. #}
{% macro conflicting_rows(name, keys, what) -%}
    {% set message %}
        format(
            '{{ what }} has rows that differ. Keep one.',
            {% for key in keys %}coalesce({{ key }}::varchar, 'any'){{ ', ' if not loop.last }}{% endfor %}
        )
    {% endset %}
    {{ conflicts(kept(name), keys | join(', '), message) }}
{%- endmacro %}
