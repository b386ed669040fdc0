with studies as (
    select
        *,
        {{ words_of_category('run_timing') }} as run_words
    from {{ raw_rows('river_studies', with_run_timing=true) }}
)

select
    * exclude (run_words) replace (
        keyword(analysis) as analysis,
        coalesce(known_origin(origin), 'all') as origin,
        [
            coalesce(run_words[word_key(word)], keyword(word))
            for word in regexp_split_to_array(fish_runs, '[ ,;/]+')
        ] as fish_runs,
        coalesce(_fault, case
            when
                keyword(analysis) not in (
                    'cohorts', 'adult_conversion', 'dam_passage', 'life_cycle'
                )
                then format(
                    '"{}" is not cohorts, adult_conversion, dam_passage or life_cycle.',
                    analysis
                )
            when species is null then 'The species must be known.'
            when known_origin(origin) is null and keyword(origin) != 'all'
                then format('The origin "{}" is not wild, hatchery or all.', origin)
            when last_date < first_date then 'The study ends before it starts.'
            when
                keyword(analysis) != 'life_cycle'
                and same_day_in(year(first_date), last_date) < first_date
                then
                    'Each season runs from the month and day of first_date to those of last_date, '
                    || 'and must lie within a calendar year.'
            when keyword(analysis) = 'life_cycle' and strftime(last_date, '%m-%d') != '12-31'
                then
                    'A life cycle counts whole years of returns. '
                    || 'End it on 31 December of the last year whose run is over.'
            when cohort_days not between 1 and 366 then 'A cohort lasts from 1 to 366 days.'
        end) as _fault
    ),
    {{ ignored_if_repeated(
        'study_id, analysis, species, origin, fish_runs, first_date, last_date, cohort_days,
        conditions_dam'
    ) }}
from studies
