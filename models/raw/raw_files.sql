select * exclude (modified_at) from {{ source('basin', 'files') }}
