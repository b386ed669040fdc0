with fish as (
    select * from {{ checked('int_weirs__fish') }}
),

studies as (
    select * from {{ ref('int_weirs__studies') }}
),

shares (metric, subgroup, trait, methods) as (
    values
    ('weir_hatchery_fraction', 'all', 'origin', ['weir_arrivals']),
    ('weir_female_share', 'all', 'sex', ['weir_arrivals']),
    ('hatchery_spawner_fraction', 'all', 'origin', ['carcasses', 'weir_releases']),
    ('hatchery_spawner_fraction', 'jack_free', 'origin', ['carcasses', 'weir_releases']),
    ('hatchery_spawner_fraction', 'female', 'origin', ['carcasses', 'weir_releases']),
    ('hatchery_spawner_fraction', 'above_weir', 'origin', ['carcasses', 'weir_releases']),
    ('hatchery_spawner_fraction', 'below_weir', 'origin', ['carcasses']),
    ('female_spawner_share', 'all', 'sex', ['carcasses', 'weir_releases']),
    ('female_spawner_share', 'above_weir', 'sex', ['carcasses', 'weir_releases']),
    ('female_spawner_share', 'below_weir', 'sex', ['carcasses']),
    ('jack_spawner_share', 'all', 'size', ['carcasses', 'weir_releases']),
    ('prespawn_mortality', 'all', 'egg retention', ['carcasses']),
    ('prespawn_mortality', 'below_weir', 'egg retention', ['carcasses'])
),

size_recoveries as (
    select
        study_id,
        any_value(marked) filter (stratum = 'jack') as jack_marks,
        any_value(recaptured) filter (stratum = 'jack') as jacks_found,
        any_value(marked) filter (stratum = 'adult') as adult_marks,
        any_value(recaptured) filter (stratum = 'adult') as adults_found
    from {{ ref('int_weirs__strata') }}
    group by study_id
),

samples as (
    select
        studies.study_id,
        shares.metric,
        shares.subgroup,
        shares.trait,
        studies.spawns_only_above,
        methods.method
    from studies
    cross join shares
    cross join unnest(shares.methods) as methods (method)
    where
        studies.has_weir
        or (
            methods.method = 'carcasses'
            and (studies.is_divided or shares.subgroup not like '%weir')
        )
),

sampled as (
    select
        samples.*,
        case samples.method
            when 'weir_arrivals' then fish.arrived
            when 'weir_releases' then fish.released
            else fish.carcasses
        end as fish,
        -- Fish that are left out for a reason that has to do with the trait.
        case
            when samples.method = 'carcasses' and samples.trait = 'origin' then fish.unscanned
            when
                samples.method = 'weir_releases' and not samples.spawns_only_above
                then fish.turned_back
        end as left_out,
        -- Kelts and carcasses with no mark are the fish that the weir missed.
        if(samples.method = 'weir_releases', fish.captured, 0) as examined,
        examined - if(samples.method = 'weir_releases', fish.recaptured, 0) as missed,
        fish.size_class = 'jack' and samples.method = 'carcasses' as is_dead_jack,
        if(samples.method = 'carcasses', fish.carcasses / greatest(sides.share_watched, 0.1), null)
            as if_all_walked,
        case samples.trait
            when 'origin' then fish.origin = 'hatchery'
            when 'sex' then fish.sex = 'female'
            when 'size' then fish.size_class = 'jack'
            else fish.is_prespawn
        end as has_trait
    from samples
    left join fish
        on
            samples.study_id = fish.study_id
            and samples.subgroup in (
                'all', fish.sex, fish.side || '_weir',
                if(fish.size_class = 'adult', 'jack_free', '')
            )
    left join {{ ref('int_weirs__redd_totals') }} as sides
        on fish.study_id = sides.study_id and fish.side || '_weir' = sides.subgroup
),

tallied as (
    select
        study_id,
        metric,
        subgroup,
        method,
        concat(
            case
                when subgroup = 'jack_free' then 'adult '
                when subgroup = 'female' or trait = 'egg retention' then 'female '
            end,
            case method
                when 'weir_arrivals' then 'fish at the weir'
                when 'weir_releases' then 'fish released to spawn'
                else 'carcasses'
            end,
            ' of known ', trait,
            if(subgroup like '%weir', ' ' || replace(subgroup, '_', ' the '), '')
        ) as what,
        coalesce(sum(fish) filter (where has_trait), 0) as successes,
        coalesce(sum(fish) filter (where has_trait is not null), 0) as trials,
        coalesce(sum(fish) filter (where is_dead_jack and has_trait), 0) as jack_successes,
        coalesce(sum(fish) filter (where is_dead_jack and has_trait is not null), 0) as jack_trials,
        sum(if_all_walked * has_trait::integer order by if_all_walked)
        / nullif(sum(if_all_walked order by if_all_walked) filter (has_trait is not null), 0)
        - sum(fish * has_trait::integer) filter (if_all_walked is not null)
        / nullif(sum(fish) filter (if_all_walked is not null and has_trait is not null), 0)
            as effort_shift,
        sum(examined) filter (where has_trait is not null) as examined,
        sum(missed) filter (where has_trait is not null) as missed,
        coalesce(sum(missed) filter (where has_trait), 0) as missed_with_trait,
        coalesce(sum(left_out), 0) as left_out,
        coalesce(sum(left_out) filter (where has_trait), 0) as left_out_with_trait
    from sampled
    group by all
),

-- A weir that turns some kinds of fish back, or lets them through, passes no fair sample. Nor are
-- carcasses one where marks show that jacks are harder to find, or where one side was walked less.
unfair as (
    select
        tallied.* exclude (
            examined, missed, missed_with_trait, jack_successes, jack_trials, effort_shift
        ),
        share(missed_with_trait, missed) - share(successes, trials) as difference,
        share(adults_found, adult_marks) / share(jacks_found + 1, jack_marks + 1) - 1 as unfound,
        caveat_if(
            jack_trials > 0
            and {{ shares_differ('jacks_found', 'jack_marks', 'adults_found', 'adult_marks') }},
            'wrong_fish',
            weak_if_it_matters(
                share(successes + unfound * jack_successes, trials + unfound * jack_trials)
                - share(successes, trials),
                share(successes, trials),
                sqrt(share_variance(successes, trials))
            ),
            format(
                'Of the marked fish, {:.0f}% of jacks were found again and {:.0f}% of adults.',
                100 * share(jacks_found, jack_marks), 100 * share(adults_found, adult_marks)
            ),
            mend := 'Use the figures without jacks.'
        ) || caveat_if(
            matters(
                coalesce(round(effort_shift, 9), 0),
                share(successes, trials),
                sqrt(share_variance(successes, trials))
            ),
            'place_not_watched', 'weak',
            'The two sides of the weir differ, and one was surveyed less than the other.',
            if(effort_shift > 0, 'low', 'high'), 'Add the missing surveys.'
        ) || caveat_if(
            {{ shares_differ('missed_with_trait', 'missed', 'successes', 'trials') }},
            'wrong_fish',
            weak_if_it_matters(
                difference * missed / examined,
                share(successes, trials),
                sqrt(share_variance(successes, trials))
            ),
            format(
                'The share is {:.0f}% among the {} unmarked fish found above the weir.',
                100 * share(missed_with_trait, missed), missed
            ),
            if(difference > 0, 'low', 'high'),
            'Carcasses from the whole stream would give the share among all its fish.'
        ) as unfair_caveats
    from tallied
    left join size_recoveries using (study_id)
),

estimated as (
    select
        tallied.* exclude (
            what, left_out, left_out_with_trait, difference, unfound, unfair_caveats
        ),
        with_caveats(
            share_figure(
                tallied.successes, tallied.trials,
                concat_ws('/', tallied.study_id, tallied.metric, tallied.subgroup, tallied.method),
                tallied.what
            ),
            list_concat(
                if(tallied.method = 'carcasses', null, seasons.share_caveats),
                tallied.unfair_caveats,
                caveat_if(
                    tallied.left_out > 0,
                    if(tallied.method = 'carcasses', 'unknown_kind', 'wrong_fish'),
                    weak_if_it_matters(
                        share(
                            tallied.successes + tallied.left_out_with_trait,
                            tallied.trials + tallied.left_out
                        )
                        - share(tallied.successes, tallied.trials),
                        share(tallied.successes, tallied.trials),
                        sqrt(share_variance(tallied.successes, tallied.trials))
                    ),
                    tallied.left_out || if(
                        tallied.method = 'carcasses',
                        ' unclipped carcasses were not scanned for a wire tag, and are left out.',
                        ' fish that were put below the weir, and not to spawn, are left out.'
                    ),
                    if(tallied.method = 'carcasses', 'high', 'either')
                )
            )
        ) as figure
    from unfair as tallied
    left join {{ ref('int_weirs__trap_seasons') }} as seasons on tallied.study_id = seasons.study_id
    union all by name
    select
        studies.study_id,
        shares.metric,
        shares.subgroup,
        'assumed' as method,
        flagged(
            exact_figure(studies.prespawn_mortality), true, 'ok',
            'Pre-spawn mortality is the given value, taken as exact.', 'assumed_value'
        ) as figure
    from studies
    inner join shares on shares.metric = 'prespawn_mortality'
    where studies.prespawn_mortality is not null and (studies.is_divided or shares.subgroup = 'all')
),

ranked as (
    {{ ranked_methods(
        'estimated', 'figure', '[rivals.metric]', ['assumed', 'carcasses'],
        keys=['metric', 'subgroup']
    ) }}
)

select * exclude (choice) from ranked
