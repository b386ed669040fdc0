{{ after(['stg_core__problems'] + listed_in_layer(['stg_'])) }}
