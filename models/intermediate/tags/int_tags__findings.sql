select
    'warning' as severity,
    detections._file as file,
    detections._line as line,
    format(
        'Tag {} is marked more than once. The mark of {} counts, and this one is a recapture.',
        detections.tag_code, marks.marked_at::date
    ) as message
from {{ ref('int_tags__detections') }} as detections
inner join {{ ref('int_tags__marks') }} as marks on detections.tag_code = marks.tag_code
where
    detections.event_type in ('mark', 'mark_duplicate')
    and detections.tag_as_read = detections.tag_code
    and (
        detections.event_type = 'mark_duplicate'
        or detections.detected_at::date != marks.marked_at::date
    )
