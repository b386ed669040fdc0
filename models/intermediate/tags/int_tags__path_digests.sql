-- One row for each fish of any run, with a digest of all that its path depends on.
select
    fish.tag_code,
    hash(
        sum(hash(fish, detections.digest)),
        {{ digest_of([
            'int_tags__antenna_nodes', 'int_tags__batch_dates', 'int_tags__run_nodes',
            'int_tags__run_sites', 'int_tags__runs'
        ]) }}
    ) as digest
from {{ ref('int_tags__run_tags') }} as fish
inner join {{ ref('int_tags__fish_digests') }} as detections on fish.tag_code = detections.tag_code
group by fish.tag_code
