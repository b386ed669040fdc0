"""How the files read, what the gates found, and how the fits behaved."""

from fishway.report.view import MAX_LISTED, View

DATA = [
    View(
        "warnings",
        "Warnings about the input",
        f"Up to {MAX_LISTED} rows of marts.input_problems, each file's first ones before the rest.",
        f"""
        select file, line, message from marts.input_problems
        order by row_number() over (partition by file order by line, message), file
        limit {MAX_LISTED}
        """,
    ),
    View(
        "set_aside",
        "Rows set aside",
        "A bad row cannot be read or cannot be true. The others are no fish, or repeats. Each is "
        "listed in marts.rows_set_aside.",
        f"""
        select
            file, arg_min(reason, line) as reason, if(is_bad, 'yes', 'no') as bad,
            count(*) as "rows", min(line) as first_line
        from marts.rows_set_aside
        group by file, is_bad, regexp_replace(reason, '"[^"]*"|\\d+', '', 'g')
        order by is_bad desc, "rows" desc, file, first_line limit {MAX_LISTED}
        """,
    ),
    View(
        "ledger",
        "Where the rows went",
        "Each kept row is used by a study, or has a reason not to be. marts.fish_ledger has the "
        "studies.",
        f"""
        select file, outcome, sum(n_rows)::bigint as "rows", count(study_id) as studies
        from marts.fish_ledger where outcome != 'describes the basin' group by file, outcome
        order by outcome = 'used', "rows" desc, file, outcome limit {MAX_LISTED}
        """,
        needs="fish_ledger",
    ),
    View(
        "effort",
        "What was not watched",
        "The share of each study's fish that probably passed while and where someone watched.",
        f"""
        select
            study_id as study, place, subgroup as part, unit, n_watched as watched, n_due as due,
            100 * share_watched as "fish watched (%)", evidence
        from marts.study_effort order by share_watched, study, place, part limit {MAX_LISTED}
        """,
        needs="study_effort",
    ),
    View(
        "files",
        "Files",
        "What each file was taken for.",
        """
        select file, kind, rows_read, rows_kept, rows_set_aside, remarks from marts.input_files
        order by rows_set_aside desc, file
        """,
    ),
    View(
        "gates",
        "Gates",
        "The suites that each layer passed before the next was built.",
        """
        select
            layer, suite, max(n_rows) as rows_judged, count(*) as expectations,
            count(*) filter (is_passed) as passed
        from marts.gate_results group by layer, suite
        order by list_position(['raw', 'staging', 'intermediate', 'estimates', 'marts'], layer), 2
        """,
    ),
]
FITS = [
    View(
        "causes",
        "Why preferred figures are not ok",
        "One row for each cause, with an example. marts.caveats has them all.",
        """
        select
            label as cause, count(distinct estimate_id) as figures,
            count(distinct study_id) as studies,
            arg_min(study_id || ': ' || message, estimate_id) as example
        from marts.caveats as caveats
        inner join marts.caveat_kinds using (caveat)
        inner join marts.estimates using (estimate_id)
        where is_preferred and caveats.status not in ('ok', 'not_estimable')
        group by label order by figures desc, cause
        """,
        needs="caveats",
    ),
    View(
        "statuses",
        "Figures that are not ok",
        "Counted by study and status, with the commonest note.",
        f"""
        select
            study_id as study, status, count(*) as figures,
            mode(status_note order by status_note) as note
        from marts.estimates where status != 'ok' group by study_id, status
        order by
            list_position(['not_converged', 'weak', 'not_estimable'], status), figures desc, study
        limit {MAX_LISTED}
        """,
    ),
    View(
        "samplers",
        "Samplers",
        "Each fit's worst values. R-hat should be below 1.01, effective sample sizes (ESS) 400 or "
        "more, and divergent transitions under 0.5%.",
        """
        select
            study_id as study, method, if(is_converged, 'yes', 'no') as converged,
            format('{:.3f}', r_hat) as "R-hat", round(ess_bulk) as "bulk ESS",
            round(ess_tail) as "tail ESS", 100 * divergent_share as "divergent (%)"
        from marts.sampler_diagnostics order by is_converged, r_hat desc, study, method
        """,
    ),
]
