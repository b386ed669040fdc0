select
    names.dam,
    species_of(reads.species) as species,
    coalesce(aliases.tag_code, reads.tag_code) as tag_code,
    reads.date as passed_on,
    reads.detected_at,
    reads.period = 'D' as is_by_day,
    coalesce(reads.ascent_count, 1) as ascent_number,
    reads._file,
    reads._line,
    coalesce(reads._fault, case
        when names.dam is null then {{ unknown_dam('reads.ladder') }}
        when reads.period not in ('D', 'N')
            then format('The period "{}" is not D or N.', reads.period)
        when reads.ascent_count < 1 then 'The ascent count must be 1 or more.'
    end) as _fault,
    case
        when is_test_tag(reads.tag_code) then 'Test tag.'
        when
            list_contains(names.tagging_sites, reads.release_site)
            and coalesce(reads.tag_stage != 'J', true)
            then 'Tagged as an adult at this dam, so it is no sample of the fish arriving.'
    end as _ignored
from {{ raw_rows('dart_ladder_detail') }} as reads
left join {{ ref('stg_dam__dam_names') }} as names on dam_key(reads.ladder) = names.name_key
left join {{ ref('stg_shared__alias_chains') }} as aliases on reads.tag_code = aliases.alias
