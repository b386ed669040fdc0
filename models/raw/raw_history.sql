select * from {{ source('history', 'next_publish') }}
