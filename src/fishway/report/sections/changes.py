"""What moved since the last publish, and which fish need a decision."""

from fishway.report.view import MAX_LISTED, View

REVISIONS = [
    View(
        "input_changes",
        "Inputs that changed",
        "Since the publish before this one.",
        f"""
        select
            input, input_type as type, change,
            if(input_type = 'file', null, old_value) as old_value,
            if(input_type = 'file', null, new_value) as new_value,
            old_rows_read as rows_before, new_rows_read as rows_now
        from marts.input_changes limit {MAX_LISTED}
        """,
    ),
    View(
        "revisions",
        "Estimates that moved",
        f"The largest moves first, in standard errors; up to {MAX_LISTED} rows of marts.revisions.",
        f"""
        select
            study_id as study, metric, place, origin, nullif(subgroup, 'all') as subgroup, unit,
            old_estimate as was, new_estimate as now, shift_in_se as "shift in SE",
            if(change = 'changed', concat_ws(' to ', nullif(old_status, new_status), new_status),
                change) as status
        from marts.revisions left join marts.metrics using (metric)
        order by abs(shift_in_se) desc, study, metric, place, origin, subgroup, method
        limit {MAX_LISTED}
        """,
    ),
]
REVIEW = [
    View(
        "review_queue",
        "Fish in doubt",
        "Those that could move an estimate most come first. The command fishway review writes the "
        "whole queue as a workbook to fill in.",
        f"""
        select
            run_id as run, tag_code as tag, rule_final_site as chosen_site, review_reason as doubt,
            timeline, shift_in_se as "shift in SE", fish_at_stake
        from marts.review_queue order by priority limit {MAX_LISTED}
        """,
    )
]
