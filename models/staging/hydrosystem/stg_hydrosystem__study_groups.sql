with given as (
    select
        * replace (
            list_sort(list_distinct(words_of(release_sites))) as release_sites,
            words_of(dams) as dams,
            words_of(collector_dams) as collector_dams,
            words_of(adult_sites) as adult_sites,
            coalesce(keyword(survival_form), 'bounded') as survival_form,
            coalesce(in_river_category, 'C0') as in_river_category,
            list_transform(
                words_of(run_shares_transported), lambda word: try_cast(word as double)
            ) as run_shares_transported,
            words_of(pooled_in) as pooled_in,
            coalesce(in_means, true) as in_means
        )
    from {{ raw_rows('study_groups', with_run_timing=true) }}
),

completed as (
    select
        given.* replace (
            coalesce(given.youngest_adult_age, ages.youngest_adult_age) as youngest_adult_age,
            coalesce(given.oldest_ocean_age, ages.oldest_ocean_age) as oldest_ocean_age
        ),
        least(ages.years_to_complete, given.oldest_ocean_age) as usual_years_at_sea,
        coalesce(ages.overwinters_until_month, 0) as overwinters_until_month
    from given
    left join {{ ref('default_ocean_ages') }} as ages on species_of(given.species) = ages.species
)

select
    format('{} {}', group_id, year) as study_id,
    * replace (
        try_cast(year as integer) as year,
        coalesce(known_origin(origin), 'all') as origin,
        coalesce(
            returns_complete_on,
            try(make_date(year + greatest(usual_years_at_sea, oldest_ocean_age - 1), 12, 31))
        ) as returns_complete_on,
        coalesce(_fault, case
            when year not between 1985 and 2100 then format('The year {} cannot be right.', year)
            when species is null then 'The species must be known.'
            when known_origin(origin) is null and keyword(origin) != 'all'
                then format('The origin "{}" is not wild, hatchery or all.', origin)
            when tagged_to < tagged_from then 'Tagging ends before it starts.'
            when year(tagged_from) > year then 'Tagging starts after the migration year.'
            when max_length_mm < min_length_mm then 'The longest length is below the shortest.'
            when len(dams) = 0 or list_unique(dams) < len(dams)
                then 'List each dam once, going downstream.'
            when len(adult_sites) = 0 or list_unique(adult_sites) < len(adult_sites)
                then 'List each adult site once, going upstream.'
            when collector_dams != list_slice(dams, 1, len(collector_dams))
                then 'The collector dams must be the first of the dams, in the same order.'
            when survival_form not in ('bounded', 'per_mile')
                then format('The survival form "{}" is not bounded or per_mile.', survival_form)
            when in_river_category not in ('C0', 'C1', 'C0_C1')
                then format('The in-river category "{}" is not C0, C1 or C0_C1.', in_river_category)
            when
                len(run_shares_transported) not in (0, len(collector_dams))
                or list_count(run_shares_transported) < len(run_shares_transported)
                or list_min(run_shares_transported) < 0 or list_max(run_shares_transported) > 1
                then 'Give one share transported for each collector dam, such as "0.9 0.85 0.8".'
            when
                least(removal_survival, lower_river_survival) <= 0
                or greatest(removal_survival, lower_river_survival) > 1
                then 'A survival must be above 0 and at most 1.'
            when youngest_adult_age is null or oldest_ocean_age is null
                then format('For {}, give youngest_adult_age and oldest_ocean_age.', species)
            when youngest_adult_age not between 1 and oldest_ocean_age or oldest_ocean_age > 9
                then 'Ocean ages run from 1 to 9, and the youngest cannot exceed the oldest.'
        end) as _fault
    ),
    null::varchar as _ignored
from completed
