{{ config(materialized='view') }}
{{ estimates_of('estimates') }}
