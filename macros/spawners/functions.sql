{% macro spawner_functions() %}
    -- A stock's share of a survey: the early one has all before the split, and half on it.
    create or replace macro season_share(season_part, split_date, survey_date) as case season_part
        when 'early' then (1 + sign(split_date - survey_date)) / 2
        when 'late' then (1 - sign(split_date - survey_date)) / 2
        else 1
    end;

    -- Each of the sorted `dates` with the `start` of its round, which a long pause or a whole cycle ends.
    create or replace macro survey_rounds(dates, cycle) as list_reduce(
        [[{'day': _day, 'start': _day, 'cycle': cycle}] for _day in dates],
        lambda _so_far, _next: list_append(_so_far, struct_update(_next[1], start := if(
            2 * (_next[1].day - _so_far[-1].day) <= _next[1].cycle
            and _next[1].day - _so_far[-1].start < _next[1].cycle,
            _so_far[-1].start, _next[1].day
        )))
    );

    -- The tagged animals alive just before a sample. A `correction` of 1 gives Seber's nearly
    -- unbiased form, and 0 gives Jolly's original.
    create or replace macro jolly_seber_marked(marked, released, recaptured_later, missed, correction) as
    marked + (released + correction) * missed / nullif(recaptured_later + correction, 0);

    create or replace macro jolly_seber_present(caught, marked, marked_present, correction) as
    marked_present * (caught + correction) / nullif(marked + correction, 0);
{% endmacro %}
