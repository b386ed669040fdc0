-- depends_on: {{ ref('gate_staging') }}
{% set study = 'coalesce(counted.brood_id, counted.collection)' %}
with counted as (
    select
        * exclude (conflicts),
        len(list_filter(string_split(alleles, ' '), lambda genotype: genotype != '0/0')) as n_loci
    from {{ ref('stg_genetics__samples') }}
)

select
    *,
    coalesce(brood_id || if(role = 'juvenile', ' juveniles', ' adults'), collection) as study_id,
    {{ setting('genotyping_error_rate', study) }} as error_rate,
    n_loci >= greatest(
        {{ setting('min_loci', study) }},
        {{ setting('min_loci_share', study) }}
        * max(n_loci) over (partition by collection, loci)
    ) as has_enough_loci
from counted
