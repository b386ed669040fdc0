{% macro status_functions() %}
    create or replace macro status_order() as
    ['ok', 'minimum', 'weak', 'not_converged', 'not_estimable'];

    create or replace macro standing_of(status) as list_position(status_order(), status);

    create or replace macro worst_status(statuses) as
    status_order()[list_max([list_position(status_order(), one_status) for one_status in statuses])];

    create or replace macro sentences_of(notes) as
    string_split(replace(notes, '. ', '.' || chr(10)), chr(10));

    -- The parts of a sum all carry the notes of the dam that they passed.
    create or replace macro each_sentence_once(notes) as nullif(array_to_string(
        list_filter(
            sentences_of(notes),
            lambda sentence, nth: list_position(sentences_of(notes), sentence) = nth
        ),
        ' '
    ), '');
{% endmacro %}
