select
    * replace (
        coalesce(per_spill_proportion, 0) as per_spill_proportion,
        coalesce(per_logit_spill, 0) as per_logit_spill,
        coalesce(per_flow_kcfs, 0) as per_flow_kcfs,
        coalesce(per_spill_by_flow, 0) as per_spill_by_flow,
        coalesce(per_surface_passage, 0) as per_surface_passage
    ),
    {{ ignored_if_repeated(
        'dam, species, intercept, per_spill_proportion, per_logit_spill, per_flow_kcfs,
        per_spill_by_flow, per_surface_passage'
    ) }}
from {{ raw_rows('powerhouse_coefficients') }}
